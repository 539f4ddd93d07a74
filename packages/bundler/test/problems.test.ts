import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BundleError, bundle } from "../src/index.js";
import { packageAt, pluginAt, ship, writeFolder } from "./project.js";

test("all that cannot be embedded is listed at once, with its place", async () => {
  const error = await ship(
    {
      "main.ts":
        'interface A {\n  a: 1;\n}\nawait import(process.argv[2] as string);\nimport "absent";\nimport "native";',
      ...packageAt("node_modules/native", { name: "native" }, { "index.js": "", "foreign.node": "no addon" }),
      ...pluginAt("plugins/a", "a", { "index.js": "\nexport default (name) => import(name);" }),
      ...packageAt("plugins/b", { name: "b", partwise: { manifest: "unbuilt.json" } }, {}),
    },
    { entry: "main.ts" },
  ).catch((thrown) => thrown);

  expect(error).toBeInstanceOf(BundleError);
  expect(
    (error as BundleError).problems.map(({ file, line, reason }) => [basename(file), line, reason]),
  ).toEqual([
    ["main.ts", 4, "a computed import cannot be embedded"],
    ["main.ts", 5, 'Could not resolve "absent"'],
    ["foreign.node", undefined, expect.stringContaining("not built for")],
    ["index.js", 2, "a computed import cannot be embedded"],
    ["unbuilt.json", undefined, "the manifest of b does not exist"],
  ]);
});

test("a library's computed and optional imports are only warnings", async () => {
  const { warnings, run } = await ship({
    "main.js": 'import "lib"; console.log("ran");',
    ...packageAt(
      "node_modules/lib",
      { name: "lib" },
      { "index.js": 'exports.a = (name) => require(name);\nexports.b = () => require("extra");' },
    ),
  });

  expect(warnings.map(({ reason }) => reason)).toEqual([
    'the optional import "extra" was not found',
    "a computed import cannot be embedded",
  ]);
  expect(await run()).toBe("ran");
});

test("an external package is left out", async () => {
  const main = 'await import("heavy").catch(({ code }) => console.log(code));';
  const { run, warnings } = await ship(
    { "main.js": main, "node_modules/heavy/index.js": "" },
    { external: ["heavy"] },
  );

  expect(warnings).toEqual([]);
  expect(await run()).toBe("ERR_MODULE_NOT_FOUND");
});

test("a syntax error is reported with its line", async () => {
  await expect(ship({ "main.js": "import.meta.url;\nlet = = 1;" })).rejects.toThrow(/main\.js:2: /);
});

test.for(["main.cjs", "other.cjs", "package.json"])(
  "the output never replaces the input %s",
  async (name) => {
    const files = { "main.cjs": 'require("./other.cjs")', "other.cjs": "1", "package.json": '{"name":"a"}' };
    const folder = writeFolder(files);

    await expect(bundle({ entry: join(folder, "main.cjs"), output: join(folder, name) })).rejects.toThrow(
      "one of the bundle's inputs",
    );
    expect(
      Object.fromEntries(readdirSync(folder).map((one) => [one, readFileSync(join(folder, one), "utf8")])),
    ).toEqual(files);
  },
);

test.each(["Electron", "Bun", "Deno"])("an executable is refused under %s", async (name) => {
  process.versions[name.toLowerCase()] = "1.0.0";
  onTestFinished(() => {
    delete process.versions[name.toLowerCase()];
  });

  await expect(ship({ "main.js": "" }, { executable: true })).rejects.toThrow(`this is ${name}`);
});

test("the URL of an outside file may be held in a constant, but not in a variable or a parameter", async () => {
  const lines = [
    'import { pathToFileURL } from "node:url";',
    "const url = pathToFileURL(process.argv[2]).href;",
    "try { await import(url); } catch {}",
    "export const load = (url) => import(url);",
    "{ let url = pathToFileURL(process.argv[2]).href; url = process.argv[3]; await import(url); }",
  ];

  await expect(ship({ "main.js": lines.join("\n") })).rejects.toMatchObject({
    problems: [{ line: 4 }, { line: 5 }],
  });
});

test("a plain file among the embedded plugins gets a warning", async () => {
  const folder = writeFolder({
    "package.json": "{}",
    "main.js": "",
    "plugins/shout.mjs": "",
    "plugins/_shared.mjs": "",
    ...pluginAt("plugins/a", "a", { "index.js": "" }),
  });
  const { warnings } = await bundle({ entry: join(folder, "main.js"), output: join(folder, "out.cjs") });

  expect(warnings.map(({ file, reason }) => [basename(file), reason])).toEqual([
    ["shout.mjs", expect.stringContaining("plain file")],
  ]);
});
