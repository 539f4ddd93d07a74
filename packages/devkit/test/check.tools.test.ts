import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildPlugin, checkPlugin } from "@partwise/devkit";
import { expect, test } from "vitest";
import { CLI, runNode, scannerSource, temporaryProject, writeFiles } from "./temporary-project.js";

async function builtProject(source, fields = {}, files = {}) {
  const folder = temporaryProject({ "src/index.ts": source, ...files }, fields);
  await buildPlugin(folder);
  return folder;
}

async function remarksOn(folder, options) {
  return (await checkPlugin(folder, options)).map(({ level, message }) => `${level}: ${message}`);
}

test("a valid package passes, and none of its scripts runs", async () => {
  const scripts = { prepare: "exit 1", prepack: "exit 1" };
  const folder = await builtProject(scannerSource(), {
    scripts,
    devDependencies: { sdk: "file:../sdk.tgz" },
  });

  expect(runNode(folder, CLI, "check")).toEqual({ status: 0, output: "No problems found.\n" });
});

test("a package that was never built is told to build", async () => {
  const remarks = await checkPlugin(temporaryProject({ "src/index.ts": scannerSource() }));

  expect(remarks).toMatchObject([{ level: "problem", hint: 'Run "partwise-devkit build".' }]);
});

test("all problems are reported at once, each with a next step", async () => {
  const fields = {
    files: ["dist/index.js"],
    main: "gone.js",
    dependencies: { a: "file:../a", b: "../b", c: "~1.2.0" },
  };
  const folder = await builtProject(scannerSource({ match: "extra: Symbol()" }), fields);
  const head =
    'import type { Host } from "@partwise/host";\nimport type {} from "../node_modules/@partwise/host/src/index.js";';
  writeFiles(folder, { "src/index.ts": scannerSource({ head, fields: 'description: "New",' }) });

  const { status, output } = runNode(folder, CLI, "check");

  expect(status).toBe(1);
  expect(output.match(/^problem: .+(?=\n {2}\S)/gm)).toEqual(
    [
      "The manifest is stale",
      "The build is stale: dist differs in index.js",
      'src/index.ts:2 imports "@partwise/host"',
      'src/index.ts:3 imports "../node_modules/@partwise/host/src/index.js"',
      '"a": "file:../a", a local path',
      '"b": "../b", a local path',
      "gone.js, which does not exist",
      "npm would leave out dist/index.d.ts, dist/partwise.manifest.json",
      "cannot cross a process boundary",
    ].map((text) => expect.stringContaining(text)),
  );
});

test("with no files list, an ignored dist is missed", async () => {
  const folder = await builtProject(scannerSource(), { files: undefined }, { ".gitignore": "dist\n" });

  expect(await remarksOn(folder)).toEqual([
    'problem: package.json has no "files" list.',
    expect.stringMatching(/^problem: npm would leave out .*dist\/index.js/),
  ]);
});

test("fixtures and parameters reach results that the samples do not", async () => {
  const folder = await builtProject(`
    import { defineExtractor, defineReporter } from "@partwise/contracts";
    import * as z from "zod";
    export default [
      defineExtractor({
        id: "box", accepts: ["application/x-box"],
        formats: [{ mediaType: "application/x-box", signatures: [{ magic: "BOX!" }] }],
        create: () => ({ async *extract() { yield { name: "a", content: "a", cache: new WeakMap() }; } }),
      }),
      defineReporter({
        id: "page", parameters: z.object({ title: z.string() }), create: () => ({ render: async () => Symbol() }),
      }),
    ];`);
  expect(await remarksOn(folder)).toEqual([
    expect.stringMatching(/^note: page was not called: .*title/),
    expect.stringMatching(/^note: box gave no result/),
  ]);

  writeFiles(folder, { "test/fixtures/a.box": "BOX!" });

  expect(await remarksOn(folder, { parameters: { page: { title: "Title" } } })).toEqual([
    expect.stringMatching(/^problem: page .*cannot cross/),
    expect.stringMatching(/^problem: box .*WeakMap, which cannot cross/),
  ]);
});

test("checks, notifiers and users of the network are never created", async () => {
  const folder = await builtProject(`
    import { defineCheck, defineNotifier, defineScanner } from "@partwise/contracts";
    const create = () => { throw new Error("created"); };
    export default [
      defineCheck({ id: "ping", create }),
      defineNotifier({ id: "pager", create }),
      defineScanner({ id: "lookup", accepts: ["*"], permissions: { network: true }, create }),
    ];`);

  expect((await remarksOn(folder)).sort()).toEqual(
    ["lookup", "pager", "ping"].map((id) => expect.stringContaining(`note: ${id} was not called`)),
  );
});

test("a plugin runs with no grants", async () => {
  const head = 'import { writeFileSync } from "node:fs";';
  const folder = await builtProject(
    scannerSource({ head, message: 'writeFileSync(import.meta.dirname + "/made", "")' }),
  );

  expect(await remarksOn(folder)).toEqual([expect.stringMatching(/^problem: sample .*denied/)]);
  expect(existsSync(join(folder, "dist/made"))).toBe(false);
});

test("a misspelt id in --param is one note", async () => {
  const folder = await builtProject(scannerSource());

  expect(runNode(folder, CLI, "check", "--param", "smaple.a=1")).toEqual({
    status: 0,
    output:
      'note: --param names "smaple", but no plugin has this id.\n  Use one of: sample.\nNo problems found.\n',
  });
});
