import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { defineExtensionPoint } from "@partwise/contracts";
import { createHost, wrapModule } from "@partwise/host";
import json from "@rollup/plugin-json";
import replace from "@rollup/plugin-replace";
import { rollup } from "rollup";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "./run-builder.js";

const transformer = defineExtensionPoint<{
  transform(code: string, id: string): Promise<string | undefined>;
}>({ id: "test.transformer", version: 1 });

const SOURCES = {
  "main.js": 'import data from "./data.json";\nimport "./plain.js";\nconsole.log(data, __MODE__);\n',
  "data.json": '{ "name": "café", "mode": "__MODE__", "list": [1, null] }',
  "plain.js": "console.log(1);\n",
};

// The call would break the JSON, so the result is right only if replace runs second.
const REPLACE = { preventAssignment: true, values: { '"__MODE__"': "String(1)", __MODE__: '"production"' } };
const JSON_OPTIONS = { preferConst: true, indent: "  " };

/** Wraps the package's own entry file. Its default export makes the object of hooks. */
function wrapDirectly(id, options) {
  return wrapModule({
    module: `@rollup/plugin-${id}`,
    id,
    point: transformer,
    async wrap(exports) {
      const plugin = await exports.default(options);
      return { transform: async (code, file) => (await plugin.transform(code, file))?.code };
    },
  });
}

/** Wraps a module that calls the package in the plugin's process. */
function wrapWithAdapter(id, options) {
  return wrapModule({
    module: join(import.meta.dirname, "rollup-adapter.js"),
    id,
    point: transformer,
    wrap: (exports) => ({
      transform: async (code, file) =>
        (await exports.transform(`@rollup/plugin-${id}`, options, code, file))?.code,
    }),
  });
}

async function hostOf(wrap, replaceOptions) {
  const host = await createHost({
    plugins: [wrap("replace", replaceOptions), wrap("json", JSON_OPTIONS)],
    isolation: "process",
    cwd: import.meta.dirname,
    perPlugin: { replace: { order: { after: ["json"] } } },
  });
  onTestFinished(() => host.dispose());
  return host;
}

/** Each module's code after Rollup has run the two plugins, by its path. */
async function transformedByRollup(input, replaceOptions) {
  const bundle = await rollup({ input, plugins: [json(JSON_OPTIONS), replace(replaceOptions)] });
  await bundle.close();
  return new Map(bundle.cache.modules.map(({ id, code }) => [id, code]));
}

test.each([
  ["their own entry files", wrapDirectly, { ...REPLACE, sourceMap: false }],
  ["an adapter, with source maps on", wrapWithAdapter, REPLACE],
])("two isolated Rollup plugins give what Rollup gives, through %s", async (_, wrap, options) => {
  const folder = folderWith(SOURCES);
  const expected = await transformedByRollup(join(folder, "main.js"), options);
  const host = await hostOf(wrap, options);
  const hooks = await host.hooks(transformer);

  expect([...expected.keys()].map((id) => basename(id)).sort()).toEqual(Object.keys(SOURCES).sort());
  expect(expected.get(join(folder, "data.json"))).toContain("export const mode = String(1);");
  for (const [id, code] of expected)
    expect(await hooks.pipe("transform", readFileSync(id, "utf8"), id), id).toBe(code);

  const stats = await Promise.all(hooks.plugins.map((id) => host.stats(transformer, id)));
  expect(new Set([process.pid, undefined, ...stats.map(({ pid }) => pid)]).size).toBe(4);
});

test("through an adapter, a Rollup plugin reports bad input as it does in Rollup", async () => {
  const file = join(folderWith({ "bad.json": "{" }), "bad.json");
  const hooks = await (await hostOf(wrapWithAdapter, REPLACE)).hooks(transformer);
  const failure = { plugin: "json", message: expect.stringContaining("Could not parse JSON file") };

  await expect(transformedByRollup(file, REPLACE)).rejects.toMatchObject(failure);
  await expect(hooks.pipe("transform", "{", file)).rejects.toMatchObject(failure);
});
