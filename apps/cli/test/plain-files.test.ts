import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, partwise } from "./run-partwise.js";

const ROOT = join(import.meta.dirname, "../../..");
const JSON_SCAN = ["scan", "in", "--format", "json"];
const INPUT = { "in/a.txt": "TODO" };

const scanner = (id, body = `yield { rule: "${id}", message: "Found" };`) =>
  `{ id: "${id}", point: { id: "partwise.scanner", version: 1 }, traits: { accepts: ["text/*"] },
     create: () => ({ async *scan() { ${body} } }) }`;
const rulesOf = (result) =>
  result
    .json()
    .findings.map(({ rule }) => rule)
    .sort();

test("each kind of plain file is a plugin in a folder with nothing installed, the manual's too", async () => {
  const manual = readFileSync(join(ROOT, "docs/writing-a-plugin.md"), "utf8");
  const cwd = folderWith({
    ...INPUT,
    "todo.mjs": /file=todo\.mjs\s(.*?)```/s.exec(manual)[1],
    "b.js": `export default ${scanner("b")};`,
    "c.cjs": `module.exports = ${scanner("c")};`,
  });
  const flags = ["todo.mjs", "b.js", "c.cjs"].flatMap((file) => ["--plugin", file]);
  const scan = await partwise([...JSON_SCAN, ...flags], { cwd });
  const info = await partwise(["plugins", "info", "todo", "--plugin", "todo.mjs"], { cwd });

  expect([rulesOf(scan), scan.stderr]).toEqual([["b", "c", "todo"], ""]);
  expect(info).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Package +todo\.mjs/),
  });
});

test("a file that imports the contracts says how to get them, and runs once they are there", async () => {
  const cwd = folderWith({
    "package.json": '{ "dependencies": { "@partwise/contracts": "*" } }',
    "up.mjs": `import { defineCheck } from "@partwise/contracts";
      export default defineCheck({ id: "up", create: () => ({ execute: async () => ({ status: "ok", message: "Fine" }) }) });`,
  });
  const check = () => partwise(["check", "up", "--plugin", "up.mjs"], { cwd });
  expect(await check()).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('Run "npm install @partwise/contracts"'),
  });

  mkdirSync(join(cwd, "node_modules/@partwise"), { recursive: true });
  symlinkSync(join(ROOT, "packages/contracts"), join(cwd, "node_modules/@partwise/contracts"), "junction");
  expect(await check()).toMatchObject({ code: 0, stdout: expect.stringContaining("Fine"), stderr: "" });
});

test.each([
  ["json", '{ "sources": [{ "file": "a.mjs" }, { "folder": "rules", "plainFiles": true }] }'],
  ["yaml", "sources:\n  - file: a.mjs\n  - folder: rules\n    plainFiles: true\n"],
  [
    "xml",
    '<Partwise><Sources><Source File="a.mjs"/><Source Folder="rules" PlainFiles="true"/></Sources></Partwise>',
  ],
])("a config in %s names a file and opts a folder in", async (format, config) => {
  const cwd = folderWith({
    [`conf/partwise.${format}`]: config,
    "conf/a.mjs": `export default ${scanner("a")};`,
    "conf/rules/b.mjs": `export default ${scanner("b")};`,
  });
  const { stdout, stderr } = await partwise(["plugins", "list", "--config", `conf/partwise.${format}`], {
    cwd,
  });

  expect([stdout.match(/\w+\.mjs/g), stderr]).toEqual([["a.mjs", "b.mjs"], ""]);
});

test("a config that names an absent file is an error with its line", async () => {
  const cwd = folderWith({ "partwise.config.yaml": "sources:\n  - file: gone.mjs\n" });

  expect(await partwise(["plugins", "list"], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/no plugin file at .*gone\.mjs.*:2\)/),
  });
});

test("a pool's processes have the file too, and one that a folder leaves out gets one warning", async () => {
  const cwd = folderWith({
    ...INPUT,
    "partwise.config.yaml": "sources:\n  - folder: rules\n",
    "a.mjs": `export default ${scanner("a", 'yield { rule: process.send ? "in-pool" : "in-main", message: "Found" };')};`,
    "rules/b.mjs": "process.exit(1);",
  });
  // With an inline plugin that is not built in, the main process scans nothing.
  const scan = await partwise(
    [...JSON_SCAN, "--jobs=2", "--isolation=inline", "--plugin", "a.mjs", "--plugin", "rules"],
    {
      cwd,
    },
  );

  expect([rulesOf(scan), scan.json().problems]).toEqual([["in-pool"], []]);
  expect(scan.stderr).toMatch(/^partwise: warning: \S+b\.mjs is not loaded.* --plugin.*\n$/);
});

test("with PARTWISE_DEBUG, a failed start and a failed call show the plugin's line", async () => {
  const failsToStart = `{ ...${scanner("b")},\n create() { throw new Error("early"); } }`;
  const cwd = folderWith({
    ...INPUT,
    "a.mjs": `export default [${scanner("a", 'throw new Error("late");')}, ${failsToStart}];`,
  });
  const { stderr } = await partwise([...JSON_SCAN, "--plugin", "a.mjs"], {
    cwd,
    env: { PARTWISE_DEBUG: "1" },
  });

  expect(stderr).toMatch(/^\[a\] .*late\n {4}at .*a\.mjs:2:/m);
  expect(stderr).toMatch(/^\[b\] .*early\n {4}at .*a\.mjs:4:/m);
});

test("the built-in plugins come without their source maps", () => {
  const files = readdirSync(join(import.meta.dirname, "../dist/plugins"), { recursive: true });

  expect(files.filter((file) => file.endsWith(".map"))).toEqual([]);
});
