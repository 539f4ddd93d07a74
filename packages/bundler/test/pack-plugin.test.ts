import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { defineExtensionPoint } from "@partwise/contracts";
import { createHost } from "@partwise/host";
import { expect, onTestFinished, test } from "vitest";
import { packPlugin } from "../src/index.js";

const DESCRIPTION = {
  contract: 1,
  id: "greeter",
  description: "Two\u2028lines */",
  point: { id: "test.greeter", version: 1 },
  order: { stage: "pre", before: ["other"] },
  group: "small",
};

/** Node's own first bytes look like those of an addon for this platform. */
const NATIVE_HEADER = Buffer.from(readFileSync(process.execPath).subarray(0, 4096));

/** A built plugin with one CommonJS dependency. `code` runs when its entry is imported. */
function project(code = "", more = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "partwise-pack-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  const files = {
    "greeter/package.json": JSON.stringify({
      name: "greeter",
      version: "1.2.3",
      type: "module",
      dependencies: { word: "1" },
      partwise: { manifest: "dist/manifest.json" },
    }),
    "greeter/dist/manifest.json": JSON.stringify({ version: 1, entry: "index.js", plugins: [DESCRIPTION] }),
    "greeter/dist/index.js": `${code}
      export default { ...${JSON.stringify(DESCRIPTION)}, create: () => import("./lazy.js").then(({ service }) => service) };`,
    "greeter/dist/lazy.js": 'import word from "word"; export const service = { greet: async () => word };',
    "node_modules/word/package.json": '{ "name": "word", "version": "1.0.0", "license": "MIT" }',
    "node_modules/word/index.js": 'module.exports = require("node:path").basename("/hello");',
    "node_modules/word/LICENSE": "The terms of word */",
    ...more,
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return { folder, plugin: join(folder, "greeter"), output: join(folder, "plugins/greeter.mjs") };
}

async function hostOf(output, isolation = "inline") {
  const host = await createHost({ plugins: [{ folder: dirname(output) }], isolation });
  onTestFinished(() => host.dispose());
  return host;
}

test.each(["inline", "process"])("a packed plugin runs at %s with nothing beside it", async (isolation) => {
  const { folder, plugin, output } = project();
  await packPlugin({ plugin, output });
  for (const name of ["greeter", "node_modules"]) rmSync(join(folder, name), { recursive: true });

  const host = await hostOf(output, isolation);
  const greeter = await host.get(defineExtensionPoint(DESCRIPTION.point), "greeter");
  expect(await greeter.greet()).toBe("hello");
});

test("neither packing nor listing runs its code", async () => {
  const { plugin, output } = project('throw new Error("It ran");');
  await packPlugin({ plugin, output });

  const host = await hostOf(output);
  expect(host.list()).toMatchObject([{ ...DESCRIPTION, package: "greeter", version: "1.2.3" }]);
  expect(host.problems()).toEqual([]);
});

test("the same plugin in another place gives the same file, with its notices", async () => {
  const results = await Promise.all([project(), project()].map(packPlugin));
  const [first, second] = results.map(({ output }) => readFileSync(output, "utf8"));

  expect(first).toBe(second);
  expect(first).toContain("word 1.0.0 (MIT)\n\nThe terms of word");
  expect(first).not.toContain("../node_modules");
});

test.each([
  ["a computed import", "await import(process.argv[2]);", {}, "index.js", "computed import"],
  ["a missing dependency", 'import "absent";', {}, "index.js", "Could not resolve"],
  [
    "a file that is read at run time",
    'console.log(new URL("./words.txt", import.meta.url));',
    { "greeter/dist/words.txt": "hello" },
    "words.txt",
    "read at run time",
  ],
  [
    "an addon",
    'require("./fast.node");',
    { "greeter/dist/fast.node": NATIVE_HEADER },
    "fast.node",
    "native addon",
  ],
])("%s is refused, with its file and a remedy", async (_, code, files, name, reason) => {
  const { plugin, output } = project(code, files);
  const { problems } = await packPlugin({ plugin, output }).catch((error) => error);

  expect(problems).toContainEqual(
    expect.objectContaining({
      file: join(plugin, "dist", name),
      reason: expect.stringContaining(reason),
      remedy: expect.stringMatching(/\w/),
    }),
  );
  expect(existsSync(output)).toBe(false);
});

test("a folder that is no plugin, and a name that no host would read, are refused", async () => {
  const { folder, plugin, output } = project();

  await expect(packPlugin({ plugin: folder, output })).rejects.toThrow("no plugin package");
  await expect(packPlugin({ plugin, output: join(folder, "greeter.js") })).rejects.toThrow('".mjs"');
});

test("a plain file is refused, with the reason", async () => {
  const { folder, output } = project();
  const plugin = join(folder, "plain.mjs");
  writeFileSync(plugin, "export default {};");

  await expect(packPlugin({ plugin, output })).rejects.toThrow("a plain file, which has no manifest");
});

test.each([undefined, "dist/manifest.json"])("a preset whose manifest is %s is refused", async (manifest) => {
  const packageJson = JSON.stringify({ name: "greeter", partwise: { preset: true, manifest } });

  await expect(packPlugin(project("", { "greeter/package.json": packageJson }))).rejects.toThrow(
    "it is a preset",
  );
});
