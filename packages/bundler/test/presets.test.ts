import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { bundle } from "../src/index.js";
import { packageAt, ship, writeFolder } from "./project.js";

const HOST = fileURLToPath(import.meta.resolve("@partwise/host"));
const POINT = { id: "test.namer", version: 1 };

/** Runs the plugins of each source in its arguments, and prints what they give. */
const MAIN = `import { createHost } from ${JSON.stringify(HOST)};
  for (const source of process.argv.slice(2)) {
    const point = ${JSON.stringify(POINT)};
    const host = await createHost({ plugins: JSON.parse(source) });
    const names = host.problems().map(({ code }) => code);
    for (const { id } of host.list()) names.push(await (await host.get(point, id)).name());
    console.log(names.join());
    await host.dispose();
  }`;

function pluginAt(folder, json = {}, facts = {}) {
  const id = basename(folder);
  const plugin = { contract: 1, id, point: POINT, ...facts };
  const partwise = { manifest: "manifest.json", ...json.partwise };

  return packageAt(
    folder,
    { name: id, type: "module", ...json, partwise },
    {
      "manifest.json": { version: 1, entry: "index.js", plugins: [plugin] },
      "index.js": `export default { ...${JSON.stringify(plugin)}, create: () => ({ name: async () => "${id}" }) };`,
    },
  );
}

function presetAt(folder, dependencies, json = {}) {
  return packageAt(folder, { name: basename(folder), partwise: { preset: true }, dependencies, ...json }, {});
}

test("a source that selects a preset selects what it brings, and each package is embedded once", async () => {
  const { run, plugins } = await ship({
    "package.json": { name: "app", type: "module", dependencies: { outer: "1", shared: "1" } },
    "main.js": MAIN,
    ...presetAt(
      "node_modules/outer",
      { nested: "1", inner: "1", library: "1" },
      { optionalDependencies: { absent: "1" }, devDependencies: { unused: "1" } },
    ),
    ...pluginAt("node_modules/outer/node_modules/nested"),
    ...pluginAt("node_modules/inner", {
      partwise: { preset: true },
      dependencies: { shared: "1", outer: "1" },
    }),
    ...packageAt("node_modules/library", { name: "library" }, {}),
    ...pluginAt("node_modules/shared"),
    ...pluginAt("node_modules/unused"),
    ...presetAt("plugins/local", { shared: "1" }),
  });
  const sources = [["outer"], [{ dependenciesOf: "." }], ["shared"], ["./plugins/local"], ["nested"], []];

  expect(plugins).toEqual(["nested", "inner", "shared"]);
  expect((await run(...sources.map((source) => JSON.stringify(source)))).split("\n")).toEqual([
    "nested,inner,shared",
    "nested,inner,shared",
    "shared",
    "shared",
    "package-not-found",
  ]);
});

test("an added preset's plugins need no source", async () => {
  const files = { "main.js": MAIN, ...presetAt("kit", { one: "1" }), ...pluginAt("kit/node_modules/one") };
  const { run } = await ship(files, { plugins: ["kit"] });

  expect(await run("[]")).toBe("one");
});

test.each([
  [{ absent: "1" }, "its dependency absent is not installed"],
  [{}, "it is a preset that brings no plugin"],
])("an added preset with the dependencies %j is refused", async (dependencies, reason) => {
  const shipping = ship({ "main.js": "", ...presetAt("kit", dependencies) }, { plugins: ["kit"] });

  await expect(shipping).rejects.toMatchObject({ problems: [{ reason }] });
});

test("the output never replaces a preset's package.json", async () => {
  const folder = writeFolder({
    "main.cjs": "",
    ...presetAt("kit", { one: "1" }),
    ...pluginAt("node_modules/one"),
  });
  const output = join(folder, "kit/package.json");
  const bundling = bundle({ entry: join(folder, "main.cjs"), output, plugins: [join(folder, "kit")] });

  await expect(bundling).rejects.toThrow("one of the bundle's inputs");
  expect(JSON.parse(readFileSync(output, "utf8")).name).toBe("kit");
});

test("an embedded plugin keeps its order", async () => {
  const main = `import { createHost } from ${JSON.stringify(HOST)};
    const host = await createHost({ plugins: ["./plugins/kit"], isolation: "inline" });
    const hooks = await host.hooks(${JSON.stringify(POINT)});
    console.log(JSON.stringify(await hooks.settle("name")));`;
  const { run } = await ship({
    "main.js": main,
    ...presetAt("plugins/kit", { one: "1", two: "1" }),
    ...pluginAt("node_modules/one"),
    ...pluginAt("node_modules/two", {}, { order: { before: ["one"] } }),
  });

  expect(await run()).toMatch(/two.*one/);
});
