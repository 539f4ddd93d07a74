// Each case installs and compiles a package, which is too slow for the unit suite.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createFor, folderWithContracts } from "./point-fixture.js";

const withTemplate = (path) => ({ partwiseContracts: { templates: { pinger: path } } });

test("lays the application's template over the project, for a subpath export", () => {
  const files = { "template/src/index.ts.template": "// {{id}} {{json description}} {{other}}" };
  const cwd = folderWithContracts(files, withTemplate("./template"));

  expect(createFor(cwd, "./contracts/extra#pinger", "--description", 'A "b" $&').status).toBe(0);
  expect(readFileSync(join(cwd, "mine/src/index.ts"), "utf8")).toBe('// mine "A \\"b\\" $&" {{other}}');
  expect(readFileSync(join(cwd, "mine/test/index.test.ts"), "utf8")).not.toContain("ping(");
});

test("reads contracts that export their TypeScript source", () => {
  const source = `import { defineExtensionPoint } from "@partwise/contracts";
    export default defineExtensionPoint<{ ping(): Promise<number> }>({ id: "acme.source", version: 3 });`;
  const cwd = folderWithContracts({ "point.ts": source }, { exports: "./point.ts" });

  expect(createFor(cwd, "./contracts#default").status).toBe(0);
  expect(readFileSync(join(cwd, "mine/README.md"), "utf8")).toContain(
    "version 3 of the extension point `acme.source`",
  );
});

test.each([
  ["has no types", { "index.d.ts": undefined, "extra.d.ts": undefined }, {}, "has no type declarations"],
  ["has a template with settings", { "t/package.json": "{}" }, withTemplate("t"), "may only have README.md"],
  ["has a template outside itself", {}, withTemplate("../.."), "which is not in the package"],
  ["has malformed examples", { "examples.json": '{ "a@1": [{}] }' }, {}, "method must be a method's name"],
  [
    "writes a file as it loads",
    { "extra.js": '(await import("node:fs")).writeFileSync("made", "");' },
    {},
    "could not be loaded",
  ],
])("refuses a package that %s, and leaves nothing", (_, files, fields, message) => {
  const cwd = folderWithContracts(files, fields);

  expect(createFor(cwd, "./contracts#pinger")).toEqual({
    status: 2,
    output: expect.stringContaining(message),
  });
  expect(readdirSync(cwd)).toEqual(["contracts"]);
});
