import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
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
import { sharedProcess, startGroup } from "./suites/shared-process.js";

const PID = "() => ({ pid: async () => process.pid })";

sharedProcess("process");

/** A package whose two plugins ask to share a process, and count in one variable. */
function writePair(folder, { start = 0, name = "pair", ids = ["a", "b"] } = {}) {
  const plugins = ids.map((id) => ({ contract: 1, id, point, group: "pair" }));
  return writeFiles(folder, {
    "package.json": { name, type: "module", partwise: { manifest: "manifest.json" } },
    "manifest.json": { version: 1, entry: "index.js", plugins },
    "index.js": `let count = ${start};
      export default ${JSON.stringify(plugins)}.map((one) => ({ ...one, create: () => ({ next: async () => ++count, pid: async () => process.pid }) }));`,
  });
}

const getAll = (host, ids) => Promise.all(ids.map((id) => host.get(point, id)));
const inGroup = (ids, more = {}) =>
  Object.fromEntries(ids.map((id) => [id, { group: "small", ...more[id] }]));

test("plugins of one package that ask for a group share module state, also after a reload", async () => {
  const folder = writePair(scratch());
  const host = await hostWith([folder]);
  const [a, b] = await getAll(host, ["a", "b"]);
  const pid = await a.pid();
  expect([await a.next(), await b.next()]).toEqual([1, 2]);

  writeFiles(folder, { "index.js": "syntax error" });
  await failureOf(host.reload(point, "a"));
  expect(await b.next()).toBe(3);

  writePair(folder, { start: 10 });
  await host.reload(point, "a");
  expect([await a.next(), await b.next(), isAlive(pid)]).toEqual([11, 12, false]);
});

test("a package's group takes in no plugin of another package or of the application's group", async () => {
  const plugins = [
    writePair(scratch()),
    writePair(scratch(), { name: "other", ids: ["c", "d"] }),
    writePlugin({ id: "e", create: PID }),
  ];
  const host = await hostWith(plugins, { perPlugin: { e: { group: "pair" } } });
  const pids = await Promise.all((await getAll(host, [..."abcde"])).map((service) => service.pid()));

  expect(pids.map((pid) => pids.indexOf(pid))).toEqual([0, 0, 2, 2, 4]);
});

test("a group's process ends with its last plugin, and an instance can still have its own", async () => {
  const host = await hostWith([writePair(scratch())]);
  const [a, b] = await getAll(host, ["a", "b"]);
  const own = await host.create(point, "b", { ownProcess: true });
  const pid = await a.pid();
  expect([(await own.service.pid()) === pid, (await host.stats(point, "b")).pid]).toEqual([false, pid]);

  await host.disable(point, "a");
  expect(await b.pid()).toBe(pid);
  await host.enable(point, "a");
  expect(await a.pid()).toBe(pid);

  await Promise.all([host.unload(point, "a"), host.unload(point, "b")]);
  expect(isAlive(pid)).toBe(false);
});

test.each([
  [
    "grants",
    { grants: { network: true } },
    '"a" runs at "process" with no permission, but "b" runs at "process" with network',
  ],
  ["levels", { isolation: "sandbox" }, '"b" runs at "sandbox"'],
  ["levels, one of them inline,", { isolation: "inline" }, '"b" runs "inline"'],
])("a group whose %s differ is refused", async (_, options, reason) => {
  const [a, b] = ["a", "b"].map((id) => writePlugin({ id, create: PID, permissions: { network: true } }));
  const perPlugin = inGroup(["a", "b"], { b: options });
  const refusal = { code: "invalid-group", reason: expect.stringContaining(reason) };

  const host = await hostWith([a, b], { perPlugin });
  expect(host.problems()).toMatchObject([refusal]);
  for (const id of ["a", "b"]) expect(await failureOf(host.get(point, id))).toMatchObject(refusal);

  const running = await hostWith([a], { perPlugin });
  expect(await failureOf(running.add(b))).toMatchObject(refusal);
  expect([running.problems(), running.list().length]).toEqual([[], 1]);
});

test("a plugin that is added to a running group shares its process from the next reload", async () => {
  const [a, b, c] = [..."abc"].map((id) => writePlugin({ id, create: PID }));
  const host = await hostWith([a, b], { perPlugin: inGroup([..."abc"]) });
  await getAll(host, ["a", "b"]);
  await host.add(c);
  const services = await getAll(host, [..."abc"]);
  const processes = async () => new Set(await Promise.all(services.map((service) => service.pid()))).size;

  expect(await processes()).toBe(2);
  await host.reload(point, "c");
  expect(await processes()).toBe(1);
});

test("a plugin that fails to load, or whose timer outlives it, does not disturb its group", async () => {
  const other = { id: "test.other", version: 1 };
  const create = "({ services }) => { setInterval(() => services.other.run(), 2); return {}; }";
  const plugins = [
    writePlugin({ id: "a", create: PID }),
    writePlugin({ id: "broken", top: 'throw new Error("broken");' }),
    writePlugin({ id: "leaky", create, requires: { other } }),
    pluginOf("other", () => ({ run: () => sleep(5) }), { point: other }),
  ];
  const host = await hostWith(plugins, { perPlugin: inGroup(["a", "broken", "leaky"]) });
  const [a] = await getAll(host, ["a", "leaky"]);
  const pid = await a.pid();

  expect(await failureOf(host.get(point, "broken"))).toMatchObject({ plugin: "broken", code: "threw" });
  await host.unload(point, "leaky");
  await sleep(50);
  expect(await a.pid()).toBe(pid);
});

test("another plugin's crashes never disable a plugin", async () => {
  const { host, guilty, busy } = await startGroup("process.exit(1)");

  for (let round = 0; round < 6; round++) {
    await Promise.all([busy.mark(), guilty.mark()]);
    await Promise.all([failureOf(busy.wait()), failureOf(guilty.run())]);
    await host.reload(point, "guilty");
  }

  expect(host.info(point, "busy").state).toBe("loaded");
});

test("a process that is killed while idle blames no plugin", async () => {
  const { host, processes } = await startGroup("");

  for (const round of [1, 2]) {
    await processes();
    await sleep(300);
    process.kill((await host.stats(point, "idle")).pid, "SIGKILL");
    await vi.waitFor(() => expect(host.logged).toHaveLength(3 * round), 10_000);
  }

  expect(host.logged.every(({ message }) => message.includes("while no plugin was running"))).toBe(true);
  expect(await processes()).toEqual([0, 0, 0]);
});

test("one plugin's secret is masked in what its group prints and in the others' errors", async () => {
  const schema = { type: "object", properties: { key: { type: "string", writeOnly: true } } };
  const top = `const parameters = { "~standard": { validate: (value) => ({ value }), jsonSchema: { input: () => (${JSON.stringify(schema)}) } } };`;
  const create =
    "({ parameters: { key } }) => ({ async run() { console.log(key); setTimeout(() => { throw new Error(key); }, 50); } }), parameters";
  const plugins = [
    writePlugin({ id: "a", top, create, manifest: { parameters: schema } }),
    writePlugin({ id: "b", create: "() => ({ wait: () => new Promise(() => {}) })" }),
  ];
  const host = await hostWith(plugins, {
    perPlugin: inGroup(["a", "b"], { a: { parameters: { key: "open sesame" } } }),
  });
  const [a, b] = await getAll(host, ["a", "b"]);

  const [error] = await Promise.all([failureOf(b.wait()), a.run()]);

  expect(error.message).toContain('while "a" was running: its process was ended by an unhandled error: ****');
  expect(host.logged).toContainEqual({ plugin: "small", level: "info", message: "****" });
});

test("each caller's context comes back from the plugins of a group", async () => {
  const tenant = new AsyncLocalStorage();
  const create =
    "() => ({ async run(ask, ms) { await new Promise((resolve) => setTimeout(resolve, ms)); return ask(); } })";
  const host = await hostWith(
    ["a", "b"].map((id) => writePlugin({ id, create })),
    { perPlugin: inGroup(["a", "b"]) },
  );
  const [a, b] = await getAll(host, ["a", "b"]);
  const ask = () => tenant.getStore();

  const answers = [
    tenant.run("alice", () => a.run(ask, 20)),
    tenant.run("bob", () => b.run(ask, 0)),
    a.run(ask, 5),
  ];
  expect(await Promise.all(answers)).toEqual(["alice", "bob", undefined]);
});
