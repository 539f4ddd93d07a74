import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { failureOf, hostWith, isAlive, pluginOf, point, writePlugin } from "./plugin-folders.js";

const PAUSE = "await new Promise((resolve) => setTimeout(resolve, 400));";

test("bytes are copied when they are sent, so a buffer can be reused at once", async () => {
  const service = await (
    await hostWith([writePlugin({ create: "() => ({ run: async (bytes) => bytes[0] })" })])
  ).get(point, "subject");
  const buffer = Buffer.alloc(1);

  expect(await Promise.all([1, 2, 3].map((byte) => service.run(buffer.fill(byte))))).toEqual([1, 2, 3]);
});

test("new builds that crash do not count against the one that is serving", async () => {
  const folder = writePlugin({ create: "() => ({ run: async () => 1 })" });
  const host = await hostWith([folder]);
  const service = await host.get(point, "subject");

  writePlugin({ folder, top: "process.exit(1);" });
  for (let attempt = 0; attempt < 5; attempt++) await failureOf(host.reload(point, "subject"));

  expect(await service.run()).toBe(1);
});

test.each(["reload", "unload"])("a creation survives a concurrent %s", async (change) => {
  const host = await hostWith([
    writePlugin({ create: `async () => { ${PAUSE} return { run: async () => 1 }; }` }),
  ]);
  await host.validate(point, "subject", {});

  const [{ service }] = await Promise.all([host.create(point, "subject"), host[change](point, "subject")]);

  expect(await service.run()).toBe(1);
});

test("a call on a returned object finishes across a reload", async () => {
  const host = await hostWith([
    writePlugin({ create: `() => ({ open: async () => ({ async query() { ${PAUSE} return 1; } }) })` }),
  ]);
  const connection = await (await host.get(point, "subject")).open();

  expect(await Promise.all([connection.query(), host.reload(point, "subject")])).toEqual([1, undefined]);
});

test("a promise in a result may stay pending for longer than the timeout", async () => {
  const create =
    "() => ({ open: async () => ({ closed: new Promise(() => {}) }), pid: async () => process.pid })";
  const service = await (await hostWith([writePlugin({ create })], { timeout: 1500 })).get(point, "subject");
  const pid = await service.pid();

  await service.open();
  await sleep(2000);

  expect(await service.pid()).toBe(pid);
});

test("a cycle through a fallback is refused, not waited for", async () => {
  const other = { id: "test.other", version: 1 };
  const host = await hostWith(
    [pluginOf("a", () => ({}), { requires: { other } }), pluginOf("bad", () => null, { point: other })],
    {
      fallbacks: [pluginOf("spare", () => ({}), { point: other, requires: { point } })],
    },
  );

  expect((await failureOf(host.get(point, "a"))).message).toContain("a -> spare -> a");
});

test("disposing just after a timeout does not wait for the spinning process", async () => {
  const host = await hostWith([writePlugin({ create: "() => ({ async run() { for (;;); } })" })], {
    timeout: 600_000,
  });
  const { service } = await host.create(point, "subject", { timeout: 100 });

  expect(await failureOf(service.run())).toMatchObject({ code: "timeout" });
  await host.dispose();
  expect(host.info(point, "subject").state).toBe("idle");
});

test("calls that time out together do not disable an inline plugin", async () => {
  const host = await hostWith([pluginOf("a", () => ({ run: (result) => result }))], { timeout: 50 });
  const service = await host.get(point, "a");

  await Promise.allSettled(Array.from({ length: 9 }, () => service.run(new Promise(() => {}))));

  expect(await service.run(1)).toBe(1);
});

test("an instance that is created too late is cleaned up", async () => {
  const cleanUp = vi.fn();
  const host = await hostWith(
    [pluginOf("a", ({ onDispose }) => sleep(300).then(() => onDispose(cleanUp) ?? {}))],
    { timeout: 25 },
  );

  expect(await failureOf(host.get(point, "a"))).toMatchObject({ stage: "create", code: "timeout" });
  await vi.waitFor(() => expect(cleanUp).toHaveBeenCalledOnce(), 5000);
});

test("a secret is masked when it is logged in JSON or line by line", async () => {
  const create = ({ parameters, log }) => {
    for (const line of [JSON.stringify(parameters), ...parameters.key.split("\n")]) log.info(line);
    return {};
  };
  const host = await hostWith([
    pluginOf("a", create, { parameters: z.object({ key: z.string().meta({ writeOnly: true }) }) }),
  ]);
  await host.create(point, "a", { parameters: { key: 'first "line"\nsecond line' } });

  expect(host.logged.map(({ message }) => message)).toEqual(['{"key":"****"}', "****", "****"]);
});

test("an instance with its own process crashes alone, and its process ends with it", async () => {
  const host = await hostWith([
    writePlugin({ create: "() => ({ pid: async () => process.pid, crash: async () => process.exit(1) })" }),
  ]);
  const shared = await host.get(point, "subject");
  const sharedPid = await shared.pid();
  const own = await host.create(point, "subject", { ownProcess: true });

  await failureOf(own.service.crash());
  const ownPid = await own.service.pid();
  await own.dispose();

  expect([await shared.pid(), isAlive(ownPid)]).toEqual([sharedPid, false]);
});
