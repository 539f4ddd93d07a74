import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  failureOf,
  hostWith,
  isAlive,
  pluginOf,
  point,
  scratch,
  writeFiles,
  writePlugin,
} from "./plugin-folders.js";

const other = { id: "test.other", version: 1 };
const WITH_PID =
  "() => ({ pid: async () => process.pid, run: async (wait) => { await wait?.(); return 1; } })";

const named = (id) => pluginOf(id, () => ({ name: async () => id }));
const idsOf = (plugins) => plugins.map(({ id }) => id);

function userOf(requirement) {
  const create = ({ services }) => ({
    names: () => Promise.all([services.used ?? []].flat().map((one) => one.name())),
  });
  return pluginOf("user", create, { point: other, requires: { used: requirement } });
}

test("an added plugin can be used at once, and a removed one finishes its calls and ends", async () => {
  const folder = writePlugin({ create: WITH_PID });
  const host = await hostWith([]);

  expect(await host.add(folder)).toMatchObject([{ id: "subject", state: "idle" }]);
  const service = await host.get(point, "subject");
  const pid = await service.pid();
  const inFlight = service.run(() => new Promise((resolve) => setTimeout(resolve, 100)));
  rmSync(folder, { recursive: true });
  await host.remove({ package: `${folder}/` });

  expect([await inFlight, isAlive(pid), host.list()]).toEqual([1, false, []]);
  expect(await failureOf(service.run())).toMatchObject({ code: "disposed" });
  expect(await failureOf(host.get(point, "subject"))).toMatchObject({ code: "plugin-not-found" });
});

test("a source with nothing usable is refused, and a folder's broken plugin hides no other", async () => {
  const folder = scratch();
  writePlugin({ folder: join(folder, "good"), id: "good" });
  writeFiles(writePlugin({ folder: join(folder, "bad"), id: "bad" }), { "manifest.json": "{" });
  const host = await hostWith([]);

  expect(await failureOf(host.add(join(folder, "bad")))).toMatchObject({
    plugin: "bad",
    code: "invalid-manifest",
  });
  expect(await failureOf(host.remove(join(folder, "bad")))).toMatchObject({ code: "package-not-found" });
  expect(host.problems()).toEqual([]);

  expect(idsOf(await host.add({ folder }))).toEqual(["good"]);
  expect(host.problems()).toMatchObject([{ plugin: "bad" }]);
  await host.remove({ folder });
  expect([host.list(), host.problems()]).toEqual([[], []]);
});

test("a plugin that two sources lead to stays until both are removed", async () => {
  const folder = scratch();
  const plugin = writePlugin({ folder: join(folder, "a"), create: WITH_PID });
  const host = await hostWith([{ package: plugin, isolation: "inline" }, { folder }]);

  await host.remove(plugin);
  expect(await (await host.get(point, "subject")).pid()).not.toBe(process.pid);
  await host.remove({ folder });
  expect(host.list()).toEqual([]);
});

test("a source's grants go to its own plugins, and to no other package with that id", async () => {
  vi.stubEnv("TEST_TOKEN", "granted");
  onTestFinished(() => vi.unstubAllEnvs());
  const permissions = { env: ["TEST_TOKEN"] };
  const facts = { permissions, create: "() => ({ run: async () => process.env.TEST_TOKEN })" };
  const first = writePlugin({ name: "first", ...facts });
  const host = await hostWith([first]);

  await host.add({ package: writePlugin({ name: "second", ...facts }), grants: { subject: permissions } });
  expect(host.logged).toMatchObject([
    { level: "warn", message: expect.stringContaining("first@1.0.0 answers to this id") },
  ]);
  expect(await (await host.get(point, "subject")).run()).toBeUndefined();

  await host.remove(first);
  expect(await (await host.get(point, "subject")).run()).toBe("granted");
});

test("a disabled plugin is stopped and refused, and a held service works again once it is enabled", async () => {
  const host = await hostWith([writePlugin({ create: WITH_PID }), writePlugin({ name: "shadowed" })]);
  const service = await host.get(point, "subject");
  const own = await host.create(point, "subject", { ownProcess: true });
  const pids = [await service.pid(), await own.service.pid()];

  await host.disable(point, "subject");
  await host.reload(point, "subject");

  expect(pids.map(isAlive)).toEqual([false, false]);
  expect([host.list(point), host.info(point, "subject").state]).toEqual([[], "disabled"]);
  for (const attempt of [service.run, own.service.run, () => host.get(point, "subject")])
    expect(await failureOf(attempt())).toMatchObject({
      code: "disabled",
      reason: "the application has disabled it",
    });

  await host.enable(point, "subject");
  expect([await service.run(), await own.service.run()]).toEqual([1, 1]);
  expect(await failureOf(host.disable(point, "subjct"))).toMatchObject({ hint: 'Did you mean "subject"?' });
});

test("a plugin's many services follow each change, behind the service that the application holds", async () => {
  const added = named("c");
  const host = await hostWith([named("a"), named("b"), userOf({ many: point })]);
  const user = await host.get(other, "user");
  const seen = [];

  for (const change of [
    () => host.disable(point, "a"),
    () => host.add(added),
    () => host.enable(point, "a"),
    () => host.remove(added),
  ]) {
    await change();
    seen.push((await user.names()).join(""));
  }

  expect(seen).toEqual(["b", "bc", "abc", "ab"]);
});

test("a required service moves to the next plugin, and is missing while there is none", async () => {
  const host = await hostWith([named("a"), named("b"), userOf(point)]);
  const user = await host.get(other, "user");

  await host.disable(point, "a");
  expect(await user.names()).toEqual(["b"]);
  await host.disable(point, "b");
  expect(await failureOf(user.names())).toMatchObject({ plugin: "user", code: "missing-services" });
  await host.enable(point, "a");
  expect(await user.names()).toEqual(["a"]);
});

test("an instance that is being created while a plugin is disabled does not get that plugin", async () => {
  const create = async ({ services }) => {
    await host.disable(point, "a");
    return { count: async () => services.all.length };
  };
  const host = await hostWith([
    named("a"),
    named("b"),
    pluginOf("user", create, { point: other, requires: { all: { many: point } } }),
  ]);

  expect(await (await host.get(other, "user")).count()).toBe(1);
});

test("a plugin can change the plugins from inside a call, and its old instance is cleaned up after it", async () => {
  const cleanUp = vi.fn();
  const create = ({ services, onDispose }) => {
    onDispose(cleanUp);
    return { install: () => host.add(named("a")), count: async () => services.all.length };
  };
  const host = await hostWith([
    pluginOf("user", create, { point: other, requires: { all: { many: point } } }),
  ]);
  const user = await host.get(other, "user");

  await user.install();

  expect(await user.count()).toBe(1);
  await vi.waitFor(() => expect(cleanUp).toHaveBeenCalledOnce());
});

test("a preset brings the plugins among its dependencies, from where they were installed for it", async () => {
  const project = scratch();
  const preset = (name, dependencies, more = {}) => ({
    name,
    partwise: { preset: true },
    dependencies,
    ...more,
  });
  writeFiles(project, {
    "package.json": { dependencies: { outer: "1" } },
    "node_modules/outer/package.json": preset(
      "outer",
      { b: "1", inner: "1", library: "1", lost: "1" },
      { optionalDependencies: { absent: "1" }, devDependencies: { unused: "1" } },
    ),
    "node_modules/inner/package.json": preset("inner", { a: "1", outer: "1" }),
    "node_modules/library/package.json": { name: "library" },
  });
  writePlugin({ folder: join(project, "node_modules/outer/node_modules/b"), id: "b", create: WITH_PID });
  for (const id of ["a", "unused"]) writePlugin({ folder: join(project, "node_modules", id), id });

  for (const source of ["outer", { dependenciesOf: "." }]) {
    const host = await hostWith([source], { cwd: project });

    expect(idsOf(host.list())).toEqual(["b", "a"]);
    expect(host.problems()).toMatchObject([
      { plugin: "lost", reason: expect.stringContaining("the preset outer") },
    ]);
    expect(await (await host.get(point, "b")).run()).toBe(1);
  }
});
