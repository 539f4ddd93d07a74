import { join } from "node:path";
import { expect, test } from "vitest";
import { failureOf, hostWith, pluginOf, point, scratch, writeFiles, writePlugin } from "./plugin-folders.js";

const messagesOf = ({ logged }) => logged.map(({ level, message }) => `${level}: ${message}`);

test("an unknown id or key in perPlugin gets a warning with the likely spelling", async () => {
  const perPlugin = { helo: {}, hello: { timout: 5, grants: { netwrk: true } } };
  const host = await hostWith([pluginOf("hello", () => ({}))], { perPlugin });

  expect(messagesOf(host)).toEqual([
    'warn: perPlugin names "helo", but no plugin has this id. Did you mean "hello"?',
    'warn: "timout" in perPlugin.hello is not an option, and is ignored. Did you mean "timeout"?',
    'warn: "netwrk" in perPlugin.hello.grants is not an option, and is ignored. Did you mean "network"?',
  ]);
});

test("two plugin objects with one id get a warning, and one that is listed twice gets none", async () => {
  const [first, second] = [1, 2].map((n) => pluginOf("a", () => ({ run: async () => n })));
  const host = await hostWith([first, first, second]);
  await host.add(first);
  await host.add(pluginOf("a", () => ({})));

  expect(await (await host.get(point, "a")).run()).toBe(1);
  expect(messagesOf(host)).toEqual(
    Array(2).fill(expect.stringContaining('have the id "a", and only the first is used')),
  );
});

test.each(["inline", "process"])(
  "asking for a method that a plugin lacks gets one warning at %s",
  async (isolation) => {
    const host = await hostWith([writePlugin({ create: "() => ({ async rendr() {} })" })], { isolation });
    const service = await host.get(point, "subject");

    expect([
      "render" in service,
      JSON.stringify(service),
      service === (await host.get(point, "subject")),
    ]).toEqual([false, "{}", true]);
    expect(host.logged).toEqual([]);

    expect(() => service.render()).toThrow(TypeError);
    expect(service.render?.()).toBeUndefined();
    expect(host.logged).toEqual([
      { plugin: "subject", level: "warn", message: 'it has no method "render". Its methods are: rendr.' },
    ]);
  },
);

test.each([
  [
    "an invalid entry",
    (folder) => writePlugin({ folder, id: "hello", name: "unrelated", manifest: { contract: 9 } }),
    "incompatible-contract",
  ],
  [
    "a broken manifest",
    (folder) => writeFiles(writePlugin({ folder, name: "@acme/plugin-hello" }), { "manifest.json": "{" }),
    "invalid-manifest",
  ],
  ["a broken package.json", (folder) => writeFiles(folder, { "package.json": "{" }), "invalid-manifest"],
])("get gives the failure of a plugin with %s", async (_, write, code) => {
  const host = await hostWith([write(join(scratch(), "hello"))], { perPlugin: { hello: {} } });

  expect(await failureOf(host.get(point, "hello"))).toMatchObject({ stage: "discover", code });
  expect(await failureOf(host.get(point, "other"))).toMatchObject({ code: "plugin-not-found" });
  expect(host.logged).toEqual([]);
});

test("a source of no known kind is refused", async () => {
  await expect(hostWith([{ foldr: "plugins" }])).rejects.toThrow("a source must be");
});

test("serialize shows inline what a process would do to an argument", async () => {
  const create = () => ({
    async run(page) {
      page.title = "changed";
      return page.isDraft() instanceof Promise;
    },
  });
  const service = await (
    await hostWith([pluginOf("a", create)], { perPlugin: { a: { serialize: true } } })
  ).get(point, "a");
  const page = { title: "first", isDraft: () => false };

  expect([await service.run(page), page.title]).toEqual([true, "first"]);
  expect(await failureOf(service.run(new WeakMap()))).toMatchObject({ code: "cannot-cross" });
});
