import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { collect, failureOf, hostWith, pluginOf, point, scratch, writePlugin } from "./plugin-folders.js";

/** A plugin that adds its id to a text. */
const adding = (id, order = undefined) =>
  pluginOf(id, () => ({ transform: async (text) => text + id }), { order });

const hooksOf = async (plugins, options = {}) => (await hostWith(plugins, options)).hooks(point);

test("pipe hands each result on, keeps the value on undefined, and passes over plugins without the method", async () => {
  const hooks = await hooksOf([
    pluginOf("a", () => ({ transform: async (text, mark) => text + mark })),
    pluginOf("keeps", () => ({ transform: async () => undefined })),
    pluginOf("lacks", () => ({})),
    writePlugin({ create: "() => ({ transform: async (text, mark) => text + mark + mark })" }),
  ]);

  expect(await hooks.pipe("transform", "a", "!")).toBe("a!!!");
  expect(await hooks.pipe("other", "same")).toBe("same");
});

test("first stops at the first result that is neither undefined nor null", async () => {
  const last = vi.fn();
  const answers = [undefined, null, 0].map((answer, index) =>
    pluginOf(`p${index}`, () => ({ resolve: async () => answer })),
  );
  const hooks = await hooksOf([...answers, pluginOf("last", () => ({ resolve: last }))]);

  expect(await hooks.first("resolve")).toBe(0);
  expect(await hooks.first("other")).toBeUndefined();
  expect(last).not.toHaveBeenCalled();
});

test("settle calls all at once, and gives each outcome in order", async () => {
  let open = () => {};
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  const hooks = await hooksOf([
    pluginOf("waits", () => ({ end: () => opened })),
    pluginOf("lacks", () => ({})),
    pluginOf("throws", () => ({ end: () => Promise.reject(new Error("no")) })),
    pluginOf("broken", () => null),
    pluginOf("opens", () => ({ end: async (value) => open(value) })),
  ]);

  expect(await hooks.settle("end", 7)).toEqual([
    { plugin: "waits", status: "fulfilled", value: 7 },
    {
      plugin: "throws",
      status: "rejected",
      reason: expect.objectContaining({ plugin: "throws", code: "threw" }),
    },
    { plugin: "broken", status: "rejected", reason: expect.objectContaining({ stage: "create" }) },
    { plugin: "opens", status: "fulfilled", value: undefined },
  ]);
});

test.each([
  [
    "throws",
    () => ({
      transform: () => {
        throw new Error("no");
      },
    }),
    "threw",
  ],
  ["rejects", () => ({ transform: () => Promise.reject(new Error("no")) }), "threw"],
  ["never answers", () => ({ transform: () => new Promise(() => {}) }), "timeout"],
  ["cannot start", () => null, "threw"],
])("a plugin that %s fails the pipe by name, until it is disabled", async (_, create, code) => {
  const host = await hostWith([adding("a"), pluginOf("bad", create), adding("c")], {
    perPlugin: { bad: { timeout: 50 } },
  });
  const hooks = await host.hooks(point);

  expect(await failureOf(hooks.pipe("transform", ""))).toMatchObject({ plugin: "bad", code });
  expect(await failureOf(hooks.pipe("transform", ""))).toMatchObject({ plugin: "bad", code });
  await host.disable(point, "bad");
  expect(await hooks.pipe("transform", "")).toBe("ac");
});

test("the order is by stage, then before and after, then the sources", async () => {
  const hooks = await hooksOf([
    adding("a", { stage: "post" }),
    adding("b", { after: ["d", "absent"] }),
    adding("c"),
    adding("d"),
    adding("e", { stage: "pre" }),
    adding("f", { stage: "post", before: ["a"], after: ["b"] }),
  ]);

  expect(await hooks.pipe("transform", "")).toBe("ecdbfa");
});

test("any rules without a cycle are all kept", async () => {
  const ids = [..."abcdef"];
  const rules = fc.array(fc.tuple(fc.subarray(ids, { minLength: 2, maxLength: 2 }), fc.boolean()));

  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(ids, { minLength: 6 }), rules, async (sources, pairs) => {
      const orderOf = (id) => ({
        before: pairs.flatMap(([[first, second], isBefore]) => (isBefore && first === id ? second : [])),
        after: pairs.flatMap(([[first, second], isBefore]) => (!isBefore && second === id ? first : [])),
      });
      const { plugins } = await hooksOf(sources.map((id) => adding(id, orderOf(id))));

      expect(plugins.toSorted()).toEqual(ids);
      if (pairs.length === 0) expect(plugins).toEqual(sources);
      for (const [[first, second]] of pairs)
        expect(plugins.indexOf(first)).toBeLessThan(plugins.indexOf(second));
    }),
    { seed: 5, numRuns: 100 },
  );
});

test("working out the order runs no plugin code", async () => {
  const top = 'throw new Error("it ran");';
  const host = await hostWith([
    writePlugin({ id: "a", top, order: { after: ["b"] } }),
    writePlugin({ id: "b", top }),
  ]);

  expect((await host.hooks(point)).plugins).toEqual(["b", "a"]);
  expect(host.list().map(({ state }) => state)).toEqual(["idle", "idle"]);
});

test("the application's order replaces a plugin's, and wins against another's", async () => {
  const plugins = [adding("a", { stage: "pre" }), adding("b", { before: ["c"] }), adding("c")];
  const perPlugin = { a: { order: { stage: "post" } }, c: { order: { before: ["b"] } } };

  expect((await hooksOf(plugins, { perPlugin })).plugins).toEqual(["c", "b", "a"]);
});

test("a cycle is printed whole, without the plugins that only wait for it", async () => {
  const plugins = [
    adding("x", { after: ["b"] }),
    adding("a", { before: ["b"] }),
    adding("b", { before: ["c"] }),
    adding("c", { before: ["a"] }),
  ];
  const error = await failureOf(hooksOf(plugins));

  expect(error).toMatchObject({ code: "dependency-cycle", stage: "resolve" });
  expect(error.reason).toMatch(/: b -> c -> a -> b$/);
});

test("a rule that the stages contradict, or that is misspelt, is reported", async () => {
  const host = await hostWith([
    adding("a"),
    adding("b", { stage: "post", before: ["a"] }),
    adding("c", { befor: ["a"] }),
  ]);

  expect((await host.hooks(point)).plugins).toEqual(["a", "b"]);
  expect(host.logged).toMatchObject([
    { plugin: "b", message: expect.stringContaining('"b" cannot run before "a"') },
  ]);
  expect(host.problems()).toMatchObject([{ plugin: "c", reason: expect.stringContaining('"order"') }]);
  await expect(hostWith([], { perPlugin: { a: { order: { stage: "last" } } } })).rejects.toThrow(
    "perPlugin.a.order",
  );
});

test("many services come in the order of the hooks", async () => {
  const other = { id: "test.other", version: 1 };
  const create = ({ services }) => ({ run: () => Promise.all(services.all.map((one) => one.transform(""))) });
  const host = await hostWith([
    adding("a", { stage: "post" }),
    adding("b"),
    pluginOf("user", create, { point: other, requires: { all: { many: point } } }),
  ]);

  expect(await (await host.get(other, "user")).run()).toEqual(["b", "a"]);
});

test("many services follow a rebuild that changes the order", async () => {
  const other = { id: "test.other", version: 1 };
  const create = ({ services }) => ({ run: () => Promise.all(services.all.map((one) => one.transform(""))) });
  const build = { folder: scratch(), id: "a", create: "() => ({ transform: async () => 'a' })" };
  const host = await hostWith([
    writePlugin(build),
    adding("b"),
    pluginOf("user", create, { point: other, requires: { all: { many: point } } }),
  ]);
  const user = await host.get(other, "user");

  writePlugin({ ...build, order: { after: ["b"] } });
  await host.reload(point, "a");

  expect(await user.run()).toEqual(["b", "a"]);
});

test("held hooks follow add, disable, enable, unload and remove", async () => {
  const added = adding("c", { stage: "pre" });
  const host = await hostWith([adding("a"), adding("b")]);
  const { pipe } = await host.hooks(point);
  const texts = [await pipe("transform", "")];

  for (const change of [
    () => host.add(added),
    () => host.disable(point, "a"),
    () => host.enable(point, "a"),
    () => host.unload(point, "b"),
    () => host.remove(added),
  ]) {
    await change();
    texts.push(await pipe("transform", ""));
  }

  expect(texts).toEqual(["ab", "cab", "cb", "cab", "cab", "ab"]);
});

test("held hooks follow a rebuild that changes a plugin's order and methods", async () => {
  const folder = join(scratch(), "a");
  writePlugin({
    folder,
    id: "a",
    create: "() => ({ transform: async (text) => text + 'a', old: async () => 1 })",
  });
  const host = await hostWith([folder, adding("b")]);
  const hooks = await host.hooks(point);
  expect([await hooks.pipe("transform", ""), await hooks.first("old")]).toEqual(["ab", 1]);

  writePlugin({
    folder,
    id: "a",
    order: { stage: "post" },
    create: "() => ({ transform: async (text) => text + 'A' })",
  });
  await host.reload(point, "a");

  expect([await hooks.pipe("transform", ""), await hooks.first("old")]).toEqual(["bA", undefined]);
});

test("a plugin that is disabled in the middle of a pipe is passed over", async () => {
  const disabler = pluginOf("a", () => ({
    transform: (text) => (text === "now" ? host.disable(point, "b") : undefined),
  }));
  const host = await hostWith([disabler, adding("b")]);
  const hooks = await host.hooks(point);

  expect([await hooks.pipe("transform", ""), await hooks.pipe("transform", "now")]).toEqual(["b", "now"]);
});

test("a result that the point's schema refuses names the plugin, the method and the key", async () => {
  const checked = { ...point, results: { transform: z.object({ title: z.string() }) } };
  const host = await hostWith([
    pluginOf("keeps", () => ({ transform: async () => undefined })),
    pluginOf("wrong", () => ({ transform: async ({ title }) => ({ title }) })),
  ]);
  const hooks = await host.hooks(checked);
  const invalid = {
    plugin: "wrong",
    stage: "call",
    code: "invalid-result",
    reason: expect.stringMatching(/^transform\(\).*"title"/),
  };

  expect(await hooks.pipe("transform", { title: "a" })).toEqual({ title: "a" });
  expect(await failureOf(hooks.pipe("transform", { title: 1 }))).toMatchObject(invalid);
  expect(await failureOf(hooks.first("transform", { title: 1 }))).toMatchObject(invalid);
  expect(await failureOf((await host.get(checked, "wrong")).transform({}))).toMatchObject(invalid);
  expect(await failureOf((await host.get(checked, "keeps")).transform({}))).toMatchObject({
    code: "invalid-result",
  });
  expect(await host.stats(point, "wrong")).toMatchObject({ calls: 4, failures: 3 });
});

test("the schema of a method that gives a stream checks each item", async () => {
  const host = await hostWith([
    writePlugin({ create: "() => ({ async *list(...items) { yield* items; } })" }),
  ]);
  const { service } = await host.create({ ...point, results: { list: z.string().trim() } }, "subject");

  expect(await collect(service.list(" a ", "b"))).toEqual(["a", "b"]);
  expect(await failureOf(collect(service.list("a", 2)))).toMatchObject({ code: "invalid-result" });
});
