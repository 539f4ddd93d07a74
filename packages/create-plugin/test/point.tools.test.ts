import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { createFor, folderWithContracts, PACKAGE, runNode } from "./point-fixture.js";

const TOOLS = join(PACKAGE, "../../node_modules");

/** Stands in for an install, which would need a registry. */
function linkDependencies(cwd) {
  const modules = join(cwd, "mine/node_modules");
  const links = {
    "@partwise/contracts": join(PACKAGE, "node_modules"),
    "@partwise/devkit": join(PACKAGE, "node_modules"),
    "@types/node": TOOLS,
    vitest: TOOLS,
  };

  for (const [name, from] of Object.entries(links)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(realpathSync(join(from, name)), join(modules, name), "junction");
  }
  cpSync(join(cwd, "contracts"), join(modules, "@acme/contracts"), { recursive: true });
}

test("makes stubs that compile and pass their tests, and runs no script of the contracts", () => {
  const cwd = folderWithContracts();
  const mine = join(cwd, "mine");
  const read = (path) => readFileSync(join(mine, path), "utf8");

  expect(createFor(cwd, "./contracts#editor")).toEqual({
    status: 0,
    output: expect.stringContaining("npm install --ignore-scripts"),
  });
  expect(readdirSync(cwd)).toEqual(["contracts", "mine"]);
  expect(JSON.parse(read("package.json")).devDependencies["@acme/contracts"]).toBe(
    "file:./vendor/acme-contracts-1.2.0.tgz",
  );
  expect(readdirSync(join(mine, "vendor"))).toContain("acme-contracts-1.2.0.tgz");
  expect(read("README.md")).toContain("acme add mine");

  const source = read("src/index.ts").replaceAll(/\s+/g, " ");
  for (const code of [
    "traits: { extensions: [], mode: Mode.Fast }",
    "// Changes a page. async transform(page: Page, path: string): Promise<Page> { return page; }",
    "async route(size: number): Promise<string | undefined> { return undefined; }",
    "{ yield* pages; }",
    "async hidden(value, onDone) { return value; }",
    'throw new Error("mail is not written yet");',
    'return "/a";',
  ]) {
    expect(source).toContain(code);
  }

  linkDependencies(cwd);
  expect(runNode(mine, join(TOOLS, "typescript/bin/tsc"))).toEqual({ status: 0, output: "" });
  expect(runNode(mine, "node_modules/vitest/vitest.mjs", "run")).toEqual({
    status: 0,
    output: expect.stringContaining("17 passed | 1 todo"),
  });
}, 180_000);

test("lists the points of a package that lacks the export, and leaves nothing", () => {
  const cwd = folderWithContracts();

  expect(createFor(cwd, "./contracts#VERSION")).toEqual({
    status: 2,
    output: expect.stringContaining("Choose one of: @acme/contracts#editor, @acme/contracts/extra#pinger."),
  });
  expect(readdirSync(cwd)).toEqual(["contracts"]);
});

test.each([
  [["./contracts#editor", "--kind", "scanner"], "Leave out --kind"],
  [["./contracts/typo#editor"], "There is no tarball or package folder"],
  [["#editor"], "No package is named"],
  [["git+ssh://user:secret@localhost/a.git#editor"], "download it first"],
])("refuses --point %j", (args, message) => {
  const cwd = folderWithContracts();
  const { status, output } = createFor(cwd, ...args);

  expect(status).toBe(2);
  expect(output).toContain(message);
  expect(output).not.toContain("secret");
  expect(readdirSync(cwd)).toEqual(["contracts"]);
});
