import { expect, test, vi } from "vitest";
import { failureOf, hostWith, point, writePlugin } from "../plugin-folders.js";

const TOP =
  'import fs from "node:fs"; const never = new Promise(() => {}); globalThis.mark ??= Math.random();';

const FAULTS = [
  ["exits", "process.exit(7)", "crashed"],
  ["is killed", 'process.kill(process.pid, "SIGKILL")', "crashed"],
  ["throws from a timer", 'setTimeout(() => { throw "stray"; }, 20); await never', "crashed"],
  ["rejects unhandled", 'Promise.reject("stray"); await never', "crashed"],
  ["spins", "await new Promise((resolve) => setTimeout(resolve, 20)); for (;;);", "timeout"],
  ["exhausts the heap", "const all = []; for (;;) all.push(new Array(1e5).fill({}))", "out-of-memory"],
  [
    "exhausts Buffers",
    "const all = []; while (all.length < 100) all.push(Buffer.alloc(1e7, 1)); for (;;);",
    "out-of-memory",
  ],
];

/** Three plugins in one group. `mark` tells their processes apart, also in the sandbox. */
export async function startGroup(fault, options = {}) {
  const create = `() => ({ mark: async () => globalThis.mark, wait: () => never, async run() { ${fault} } })`;
  const ids = ["guilty", "busy", "idle"];
  const host = await hostWith(
    ids.map((id) => writePlugin({ id, top: TOP, create })),
    { perPlugin: Object.fromEntries(ids.map((id) => [id, { group: "small" }])), ...options },
  );

  const [guilty, busy, idle] = await Promise.all(ids.map((id) => host.get(point, id)));
  const processes = async () => {
    const marks = await Promise.all([guilty, busy, idle].map((service) => service.mark()));
    return marks.map((mark) => marks.indexOf(mark));
  };
  return { host, guilty, busy, idle, processes };
}

/** How a process that several plugins share deals with a failure. */
export function sharedProcess(isolation) {
  test.each(FAULTS)(
    "a plugin that %s in a group is named, and is moved out when it does so again",
    async (_, fault, code) => {
      const { host, processes, ...shared } = await startGroup(fault, { isolation, memoryLimit: 128 });
      const timeout = code === "timeout" ? 600 : 30_000;
      const [guilty, busy] = await Promise.all(
        ["guilty", "busy"].map(async (id) => (await host.create(point, id, { timeout })).service),
      );

      for (const round of [1, 2]) {
        await Promise.all([guilty.mark(), busy.mark()]);
        expect(await processes(), `round ${round}`).toEqual([0, 0, 0]);
        const [innocent, own] = await Promise.all([failureOf(busy.wait()), failureOf(guilty.run())]);

        expect(own).toMatchObject({ plugin: "guilty", code });
        expect(innocent).toMatchObject({ plugin: "busy", code, reason: expect.stringContaining('"guilty"') });
        expect(innocent.reason).not.toContain('"busy"');
      }

      expect(await processes()).toEqual([0, 1, 1]);
      const mark = await shared.idle.mark();
      await failureOf(guilty.run());
      expect(await shared.idle.mark()).toBe(mark);
      expect(host.logged).toContainEqual({
        plugin: "guilty",
        level: "warn",
        message: expect.stringContaining("a process of its own"),
      });
    },
  );

  test("a crash with no call in flight is logged with the guilty plugin's name", async () => {
    const { host, guilty } = await startGroup("setTimeout(() => process.exit(3), 50)", { isolation });
    await guilty.run();

    await vi.waitFor(() => expect(host.logged).toHaveLength(3), 10_000);
    expect(host.logged.find(({ plugin }) => plugin === "idle").message).toContain(
      'while "guilty" was running',
    );
  });

  test("a call that only never answers costs the group nothing", async () => {
    const { host, idle, processes } = await startGroup("", { isolation });
    const { service } = await host.create(point, "busy", { timeout: 600 });
    const mark = await idle.mark();

    expect(await failureOf(service.wait())).toMatchObject({
      plugin: "busy",
      reason: "wait() failed: no answer within 0.6 s",
    });
    expect([await idle.mark(), await processes()]).toEqual([mark, [0, 0, 0]]);
  });
}
