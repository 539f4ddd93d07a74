import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { failureOf, hostWith, point, scratch, writeFiles } from "./plugin-folders.js";

const WAIT = 20_000;

const plugin = (id, run = "1", more = "") =>
  `{ id: "${id}", point: ${JSON.stringify(point)}, ${more} create: () => ({ run: async () => ${run} }) }`;

test.each([
  ["a.mjs", `export default ${plugin("a")};`],
  ["a.MJS.js", `\ufeffexport default [${plugin("a")}];\r\n`],
  ["a.cjs", `module.exports = ${plugin("a")};`],
])("the plain file %s is a plugin, by a string or by file", async (name, code) => {
  const cwd = writeFiles(scratch(), { [name]: code, "package.json": { type: "module" } });

  for (const source of [name, { file: name }]) {
    const host = await hostWith([source], { cwd });

    expect(host.list()).toMatchObject([{ id: "a", package: name, isolation: "process", state: "idle" }]);
    expect(await (await host.get(point, "a")).run()).toBe(1);
    await host.remove(name);
    expect(host.list()).toEqual([]);
  }
});

test("a file is described in another process and with no grants, even if it will run inline or with grants", async () => {
  const cwd = writeFiles(scratch(), { "data/secret": "" });
  const permissions = { read: [join(cwd, "data")] };
  writeFiles(cwd, {
    "a.mjs": `import fs from "node:fs";
      let description = "it could read";
      try { fs.readFileSync("data/secret"); } catch { description = "in " + process.pid; }
      export default ${plugin("a", "1", `description, permissions: ${JSON.stringify(permissions)},`)};`,
  });
  const host = await hostWith([{ file: "a.mjs", isolation: "inline" }], {
    cwd,
    perPlugin: { a: { grants: permissions } },
  });

  expect(host.list()[0].description).toMatch(/^in \d+$/);
  expect(host.list()[0].description).not.toBe(`in ${process.pid}`);
});

test("a file can import packages and its project's modules, and can read nothing else there", async () => {
  const cwd = writeFiles(scratch(), {
    "package.json": { type: "module" },
    ".env": "private",
    "node_modules/library/index.js": "module.exports = 2;",
    "src/shared.js": 'export { default as two } from "library";',
    "plugins/a.js": `import fs from "node:fs"; import { two } from "../src/shared.js";
      export default [${plugin("a", "two")}, ${plugin("b", 'fs.readFileSync(".env")')}];`,
  });
  const host = await hostWith(["plugins/a.js"], { cwd });

  expect(await (await host.get(point, "a")).run()).toBe(2);
  expect(await failureOf((await host.get(point, "b")).run())).toMatchObject({ code: "permission-denied" });
});

test.each([
  ["a syntax error", "export default {", "threw", /describing it failed: Unexpected/],
  ["a missing package", 'import "absent";', "missing-dependency", /absent/],
  ["no plugin", "export const a = 1;", "invalid-manifest", /default export/],
  ["a bad id", `export default ${plugin("Not Valid")};`, "invalid-manifest", /no valid id/],
  ["an exit", "process.exit(3);", "crashed", /code 3/],
  ["an endless loop", "for (;;);", "timeout", /no answer/],
])("a file with %s is a problem that hides no other", async (_, code, failure, reason) => {
  const cwd = writeFiles(scratch(), { "bad.mjs": code, "good.mjs": `export default ${plugin("good")};` });
  await hostWith(["good.mjs"], { cwd });
  const host = await hostWith([{ folder: ".", plainFiles: true }], {
    cwd,
    timeout: failure === "timeout" ? 1000 : 30_000,
  });

  expect(host.problems()).toMatchObject([
    { stage: "discover", code: failure, reason: expect.stringMatching(reason) },
  ]);
  expect(host.list()).toMatchObject([{ id: "good" }]);
});

test("a file that is absent, or is no script, is a problem", async () => {
  const host = await hostWith([{ file: "a.mjs" }, { file: "b.ts" }], {
    cwd: writeFiles(scratch(), { "b.ts": "" }),
  });

  expect(host.problems().map(({ reason }) => reason)).toEqual([
    "there is no such file",
    "it is not a .js, .mjs or .cjs file",
  ]);
});

test("a folder that has not opted in runs no file, and says so", async () => {
  const folder = writeFiles(scratch(), { "a.mjs": "process.exit(1);", "_helper.mjs": "" });
  const host = await hostWith([{ folder }]);

  expect([host.list(), host.problems()]).toEqual([[], []]);
  expect(host.logged).toMatchObject([
    { plugin: join(folder, "a.mjs"), level: "warn", message: expect.stringContaining("plainFiles") },
  ]);
});

test("watching follows a folder's files, and the files that they import", async () => {
  const folder = writeFiles(scratch(), {
    "_word.mjs": 'export default "old";',
    "a.mjs": `import word from "./_word.mjs"; export default ${plugin("a", "word")};`,
  });
  const host = await hostWith([{ folder, plainFiles: true }]);
  const service = await host.get(point, "a");
  host.watch({ interval: 20 });

  writeFiles(folder, { "_word.mjs": 'export default "newer";', "b.mjs": `export default ${plugin("b")};` });
  await vi.waitFor(async () => expect([await service.run(), host.list().length]).toEqual(["newer", 2]), WAIT);
  rmSync(join(folder, "b.mjs"));
  await vi.waitFor(() => expect(host.list()).toHaveLength(1), WAIT);
});
