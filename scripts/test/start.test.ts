import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchTree } from "./scratch-tree.js";

/** Stands in for npx, so that no test needs a registry. */
const NPX = `const fs = require("node:fs");
console.log("pnpm chatter");
if (process.argv.includes("install")) {
  fs.mkdirSync("apps/cli/node_modules/commander", { recursive: true });
} else if (fs.readFileSync("apps/cli/src/main.ts", "utf8") === "broken") {
  console.log("main.ts has a syntax error");
  process.exit(1);
} else {
  fs.cpSync("apps/cli/src", "apps/cli/dist", { recursive: true });
}`;

const PARTWISE = `import { readFileSync } from "node:fs";
console.log(JSON.stringify({ args: process.argv.slice(2), cwd: process.cwd(), input: readFileSync(0, "utf8") }));
process.exitCode = 3;`;

function checkout() {
  const tree = scratchTree({
    "package.json": '{ "type": "module", "packageManager": "pnpm@10.0.0" }',
    "apps/cli/package.json": '{ "type": "module" }',
    "apps/cli/src/main.ts": "first",
    "apps/cli/bin/partwise.js": PARTWISE,
    "tools/npx.cjs": NPX,
    "tools/npx": '#!/bin/sh\nexec node tools/npx.cjs "$@"',
    "tools/npx.cmd": "@node tools/npx.cjs %*",
  });
  cpSync(join(ROOT, "scripts"), join(tree, "scripts"), { recursive: true });

  const PATH = join(tree, "tools") + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, INIT_CWD: join(tree, "apps") };
  const options = { cwd: tree, env, input: "piped", encoding: "utf8" };

  return {
    tree,
    start: () => spawnSync(process.execPath, ["scripts/start.js", "scan", "a b"], options),
    write: (name, content) => writeFileSync(join(tree, name), content),
    remove: (name) => rmSync(join(tree, name), { recursive: true }),
  };
}

test("gives partwise the user's arguments, folder, input and output, and keeps its exit code", () => {
  const { tree, start } = checkout();
  const { status, stdout, stderr } = start();

  expect(JSON.parse(stdout)).toEqual({ args: ["scan", "a b"], cwd: join(tree, "apps"), input: "piped" });
  expect(stderr).toMatch(/^Installing.*\nBuilding.*\n$/);
  expect(status).toBe(3);
});

test.each([
  ["a source is saved unchanged", ({ write }) => write("apps/cli/src/main.ts", "first"), []],
  ["a source is edited", ({ write }) => write("apps/cli/src/main.ts", "second"), ["Building"]],
  ["a built file is deleted", ({ remove }) => remove("apps/cli/dist/main.ts"), ["Building"]],
  ["dependencies are deleted", ({ remove }) => remove("apps/cli/node_modules"), ["Installing"]],
  ["the lock file changes", ({ write }) => write("pnpm-lock.yaml", "new"), ["Installing", "Building"]],
])("redoes only what is needed when %s", (_when, change, steps) => {
  const workspace = checkout();
  workspace.start();
  change(workspace);

  expect(workspace.start().stderr.match(/^\w+/gm) ?? []).toEqual(steps);
});

test("shows why a build failed, runs nothing stale, and builds again next time", () => {
  const { start, write } = checkout();
  start();

  write("apps/cli/src/main.ts", "broken");
  expect(start()).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("syntax error") });

  write("apps/cli/src/main.ts", "first");
  expect(start()).toMatchObject({ status: 3, stderr: expect.stringContaining("Building") });
});
