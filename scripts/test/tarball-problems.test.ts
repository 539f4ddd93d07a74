import { createTarGzip } from "nanotar";
import { expect, test } from "vitest";
import { tarballProblems } from "../release/tarball-problems.js";

const MANIFEST = {
  name: "sample",
  version: "1.0.0",
  description: "A sample",
  license: "MIT",
  type: "module",
  engines: { node: ">=20" },
  exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
  files: ["dist"],
  publishConfig: { access: "public" },
};

const FILES = {
  "package.json": JSON.stringify(MANIFEST),
  LICENSE: "MIT",
  "README.md": "# sample",
  "dist/index.js": "// node_modules/pad/index.js\nexport const one = 1;",
  "dist/index.d.ts": "export declare const one: number;",
  "dist/THIRD-PARTY-NOTICES.txt": "pad 1.0.0 (MIT)",
};

async function problemsWith(changes) {
  const files = Object.entries({ ...FILES, ...changes }).filter(([, data]) => data !== undefined);

  return tarballProblems(
    await createTarGzip(files.map(([name, data]) => ({ name: `package/${name}`, data }))),
  );
}

test("accepts a sound package", async () => {
  expect(await problemsWith({})).toEqual([]);
});

test.each([
  ["LICENSE is missing", { LICENSE: undefined }],
  ['needs "engines.node"', { "package.json": JSON.stringify({ ...MANIFEST, engines: {} }) }],
  ["pad is bundled", { "dist/THIRD-PARTY-NOTICES.txt": undefined }],
  ["is a packed package", { "dist/sdk/host.tgz": "bytes" }],
  ["which is dead on npm", { "README.md": "See [the manual](../../docs/manual.md)." }],
  ["publint: ", { "dist/index.d.ts": undefined }],
  ["attw: InternalResolutionError", { "dist/index.d.ts": 'export * from "./gone.js";' }],
])("reports %s", async (problem, changes) => {
  expect(await problemsWith(changes)).toContainEqual(expect.stringContaining(problem));
});
