import { AsyncLocalStorage } from "node:async_hooks";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { wrapModule } from "@partwise/host";
import { expect, test, vi } from "vitest";
import { failureOf, hostWith, pluginOf, point, scratch, writeFiles, writePlugin } from "./plugin-folders.js";

const WAIT = 20_000;
const other = { id: "test.other", version: 1 };

const named = (id) => pluginOf(id, () => ({ name: async () => id }));
const writeNamed = (folder, id) =>
  writePlugin({ folder: join(folder, id), id, create: `() => ({ name: async () => "${id}" })` });
const userOf = (create) => pluginOf("user", create, { point: other, requires: { all: { many: point } } });
const namesOf = ({ services }) => ({ names: () => Promise.all(services.all.map((one) => one.name())) });
const inGroup = (...ids) => ({ perPlugin: Object.fromEntries(ids.map((id) => [id, { group: "small" }])) });

test("a wrapped module's factory runs once, in no caller's context", async () => {
  const tenant = new AsyncLocalStorage();
  const seen = [];
  const cwd = writeFiles(scratch(), {
    "a.cjs": "module.exports = async (report) => (await report(), { run() {} });",
  });
  const wrap = (exports) => exports.default(() => void seen.push(tenant.getStore()));
  const host = await hostWith([wrapModule({ module: "a.cjs", id: "a", point, wrap })], { cwd });
  const hooks = await host.hooks(point);

  await tenant.run("alice", () => hooks.pipe("run"));
  await host.add(named("b"));
  await tenant.run("bob", () => hooks.pipe("run"));

  expect(seen).toEqual([undefined]);
});

test("a group member that is removed, rebuilt and added runs its new code", async () => {
  const build = (folder, text) =>
    writePlugin({ folder, id: "a", create: `() => ({ run: async () => "${text}" })` });
  const folder = build(scratch(), "old");
  const host = await hostWith([folder, writePlugin({ id: "b" })], inGroup("a", "b"));
  await Promise.all([host.get(point, "a"), host.get(point, "b")]);

  await host.remove(folder);
  await host.add(build(folder, "newer"));

  expect(await (await host.get(point, "a")).run()).toBe("newer");
});

test("a crash from a disabled member's timer is blamed on that member", async () => {
  const create =
    "() => { setInterval(() => { if (globalThis.now) throw new Error('late'); }, 5); return {}; }";
  const waiting = "() => ({ wait: () => new Promise(() => { globalThis.now = true; }) })";
  const host = await hostWith(
    [writePlugin({ id: "gone", create }), writePlugin({ id: "good", create: waiting })],
    inGroup("gone", "good"),
  );
  const [, good] = await Promise.all([host.get(point, "gone"), host.get(point, "good")]);
  await host.disable(point, "gone");

  expect((await failureOf(good.wait())).reason).toContain('while "gone" was running');
});

test("memory that grows slowly in a group is blamed on no one plugin", async () => {
  const create =
    "() => { const all = []; setInterval(() => all.length < 400 && all.push(Buffer.alloc(1e6, 1)), 5); return {}; }";
  const waiting = "() => ({ wait: () => new Promise(() => setInterval(() => {}, 1)) })";
  const host = await hostWith(
    [writePlugin({ id: "leaky", create }), writePlugin({ id: "good", create: waiting })],
    { ...inGroup("leaky", "good"), memoryLimit: 128 },
  );
  const failure = failureOf((await host.get(point, "good")).wait());
  await host.get(point, "leaky");

  expect(await failure).toMatchObject({
    code: "out-of-memory",
    reason: expect.stringMatching(/any of its plugins|while "leaky"/),
  });
});

test("a group does not let a plugin read the folder of a wrapped module", async () => {
  const cwd = writeFiles(scratch(), { "a.cjs": "" });
  const host = await hostWith(
    [wrapModule({ module: "a.cjs", id: "a", point, wrap: () => ({}) }), writePlugin({ id: "b" })],
    { cwd, ...inGroup("a", "b") },
  );

  expect(await failureOf(host.get(point, "b"))).toMatchObject({
    code: "invalid-group",
    reason: expect.stringContaining(`reads its folder ${cwd}`),
  });
});

test("a plugin that is reloaded while another is disabled does not keep that one", async () => {
  const create = `async ({ services, log }) => { log.info("creating"); await new Promise((resolve) => setTimeout(resolve, 100)); return { count: async () => services.all.length }; }`;
  const requires = { all: { point, count: "many" } };
  const folder = writePlugin({
    id: "user",
    point: other,
    create: `${create}, requires: { all: { many: ${JSON.stringify(point)} } }`,
    manifest: { requires },
  });
  const host = await hostWith([named("a"), named("b"), folder]);
  const user = await host.get(other, "user");

  const reloaded = host.reload(other, "user");
  await vi.waitFor(() => expect(host.logged).toHaveLength(2), { timeout: WAIT, interval: 5 });
  await Promise.all([host.disable(point, "a"), reloaded]);

  expect(await user.count()).toBe(1);
});

test("watching leaves an added plugin alone, and many services follow the folder", async () => {
  const folder = scratch();
  writeNamed(folder, "a");
  const host = await hostWith([{ folder, isolation: "inline" }, userOf(namesOf)]);
  const user = await host.get(other, "user");
  host.watch({ interval: 10 });

  await host.add(named("c"));
  writeNamed(folder, "b");
  await vi.waitFor(async () => expect(await user.names()).toEqual(["a", "b", "c"]), WAIT);
  rmSync(join(folder, "a"), { recursive: true });
  await vi.waitFor(async () => expect(await user.names()).toEqual(["b", "c"]), WAIT);

  expect(host.logged).toEqual([]);
});

test("disposing the host cleans up an instance that is still finishing, and a user before a later service", async () => {
  const cleanedUp = [];
  const user = userOf(({ services, onDispose }) => {
    onDispose(async () => cleanedUp.push(await Promise.all(services.all.map((one) => one.name()))));
    return { wait: () => new Promise(() => {}) };
  });
  const host = await hostWith([user]);
  const waiting = failureOf((await host.get(other, "user")).wait());

  await host.add(named("a"));
  await host.dispose();
  await waiting;

  expect(cleanedUp.toSorted()).toEqual([[], ["a"]]);
});

test("a plugin keeps its place and stays disabled when one of its two sources is removed", async () => {
  const folder = scratch();
  const plugin = writeNamed(folder, "a");
  const host = await hostWith([plugin, { folder }, named("b")]);
  await host.disable(point, "a");
  await host.remove(plugin);

  expect(host.list().map(({ id, state }) => `${id} ${state}`)).toEqual(["a disabled", "b idle"]);
});

test("adding a known plugin at another level is refused, and not ignored", async () => {
  const folder = writePlugin();
  const host = await hostWith([folder]);

  expect(await failureOf(host.add({ package: folder, isolation: "sandbox" }))).toMatchObject({
    hint: "Remove its source first.",
  });
  expect(await host.add({ package: folder, isolation: "process" })).toHaveLength(1);
});

test("a fallback takes no part in hooks, and does not replace a disabled plugin", async () => {
  const host = await hostWith([pluginOf("broken", () => null), named("a")], { fallbacks: [named("spare")] });
  const outcomes = await (await host.hooks(point)).settle("name");
  await host.disable(point, "a");

  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
  expect(await failureOf(host.get(point, "a"))).toMatchObject({ code: "disabled" });
});

test("a plugin that is disabled while a hook is loading it is passed over", async () => {
  const host = await hostWith([pluginOf("slow", () => sleep(30, { name: async () => "slow" })), named("a")]);
  const first = (await host.hooks(point)).first("name");
  await host.disable(point, "slow");

  expect(await first).toBe("a");
});
