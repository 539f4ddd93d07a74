import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { collect, failureOf, hostWith, pluginOf, point, writePlugin } from "./plugin-folders.js";

const clock = { id: "test.clock", version: 1 };
const SUBJECT = `({ services }) => ({
  run: (n) => services.clock.now(n),
  fail: async () => { throw new Error("no"); },
  async *twice(fails) { yield services.clock.now(); yield services.clock.now(); if (fails) throw new Error("late"); },
})`;

async function traced(isolation) {
  const span = new AsyncLocalStorage();
  const events = [];

  async function around({ plugin, point, method, args }, next) {
    const name = `${plugin}.${method}(${args})`;
    events.push(`${name} of ${point} in ${span.getStore() ?? "none"}`);
    try {
      return await span.run(name, next);
    } catch (error) {
      events.push(`${name} failed: ${error.code}`);
      throw error;
    } finally {
      events.push(`${name} ended`);
    }
  }

  const now = pluginOf("clock", () => ({ now: async () => 7 }), { point: clock });
  const host = await hostWith([writePlugin({ create: SUBJECT, requires: { clock } }), now], {
    isolation,
    around,
  });
  return { host, events, service: await host.get(point, "subject") };
}

test.each(["inline", "process"])(
  "around wraps calls, hooks and calls between plugins at %s",
  async (isolation) => {
    const { host, events, service } = await traced(isolation);

    expect(await (await host.hooks(point)).pipe("run", 1)).toBe(7);
    expect(await failureOf(service.fail())).toMatchObject({ code: "threw" });
    expect(events).toEqual([
      "subject.run(1) of test.point in none",
      "clock.now(1) of test.clock in subject.run(1)",
      "clock.now(1) ended",
      "subject.run(1) ended",
      "subject.fail() of test.point in none",
      "subject.fail() failed: threw",
      "subject.fail() ended",
    ]);
  },
);

test.each(["inline", "process"])("around lasts as long as a stream does at %s", async (isolation) => {
  const { events, service } = await traced(isolation);
  const step = ["clock.now() of test.clock in subject.twice(true)", "clock.now() ended"];

  await failureOf(collect(service.twice(true)));
  await sleep(0);
  expect(events.splice(0)).toEqual([
    "subject.twice(true) of test.point in none",
    ...step,
    ...step,
    "subject.twice(true) failed: threw",
    "subject.twice(true) ended",
  ]);

  for await (const _ of service.twice(false)) break;
  await sleep(0);
  expect(events.at(-1)).toBe("subject.twice(false) ended");
});

test("around can answer in the plugin's place, or refuse a call", async () => {
  function around({ args: [key] }, next) {
    if (key === "forbidden") throw new Error("refused");
    return key === "cached" ? "from the cache" : next();
  }
  const service = await (
    await hostWith([pluginOf("a", () => ({ run: async () => "fresh" }))], { around })
  ).get(point, "a");

  expect([await service.run("cached"), await service.run("other")]).toEqual(["from the cache", "fresh"]);
  await expect(service.run("forbidden")).rejects.toThrow("refused");
});

test("stats give a plugin's calls, failures, time, process and memory, and outlast a crash", async () => {
  const create = `() => ({
    pid: async () => process.pid,
    wait: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
    async hold(bytes) { globalThis.held = Buffer.alloc(bytes, 1); },
    async *count() { yield 1; yield 2; },
    crash: async () => process.exit(1),
  })`;
  const host = await hostWith([writePlugin({ create }), pluginOf("own", () => ({ run: () => sleep(20) }))]);
  expect(await host.stats(point, "subject")).toEqual({
    calls: 0,
    failures: 0,
    time: 0,
    pid: undefined,
    memory: undefined,
  });

  const service = await host.get(point, "subject");
  await failureOf(service.crash());
  await Promise.all([service.wait(100), service.wait(100), collect(service.count()), service.hold(100e6)]);
  const pid = await service.pid();
  await (await host.hooks(point)).pipe("run");

  const stats = await host.stats(point, "subject");
  expect(stats).toMatchObject({ calls: 6, failures: 1, pid });
  expect(stats.time).toBeGreaterThan(190);
  expect(stats.memory).toBeGreaterThan(100e6);
  expect(await host.stats(point, "own")).toMatchObject({
    calls: 1,
    pid: undefined,
    time: expect.toSatisfy((time) => time > 15),
  });
});

test("a hook that was too fast to time is timed again once it is slow, and no other plugin is blamed", async () => {
  const host = await hostWith([
    pluginOf("a", () => ({ run: async (ms) => void (ms && (await sleep(ms))) })),
    pluginOf("b", () => ({ run() {} })),
  ]);
  const hooks = await host.hooks(point);

  for (let run = 0; run < 20_000; run++) await hooks.pipe("run", 0);
  const before = await host.stats(point, "a");
  for (let run = 0; run < 40; run++) await hooks.pipe("run", 10);

  const [a, b] = [await host.stats(point, "a"), await host.stats(point, "b")];
  expect([a.calls, b.calls]).toEqual([20_040, 20_040]);
  expect(a.time - before.time).toBeGreaterThan(200);
  expect(b.time).toBeLessThan(a.time);
});
