import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildPlugin } from "@partwise/devkit";
import { runScan } from "@partwise/devkit/testing";
import { createHost, type Host } from "@partwise/host";
import { scan } from "@partwise/scan";
import { expect, onTestFinished, test } from "vitest";
import { CLI, DEVKIT, runNode, scannerSource, temporaryProject, writeFiles } from "./temporary-project.js";

const WAIT = { timeout: 30_000, interval: 100 };

function built(folder) {
  const names = readdirSync(join(folder, "dist"));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, "dist", name), "utf8")]));
}

async function messageOf(folder) {
  const { findings } = await runScan(folder, { "a.txt": "text" }, { isolation: "process" });
  return findings[0].message;
}

test("an error is printed once, with its place and no stack, and the last build stays", async () => {
  const folder = temporaryProject({ "src/index.ts": scannerSource() });
  await buildPlugin(folder);
  const before = built(folder);

  writeFiles(folder, { "src/index.ts": "\nconst = 1;" });

  expect(runNode(folder, CLI, "build")).toEqual({
    status: 1,
    output: 'sample: the build failed.\n  src/index.ts:2:7: Expected identifier but found "="\n',
  });
  expect(built(folder)).toEqual(before);
});

test("under Electron, the build's processes are told to run as Node", async () => {
  const head =
    'if (process.env.ELECTRON_RUN_AS_NODE !== "1") throw new Error("The application opened again");';
  const folder = temporaryProject({ "src/index.ts": scannerSource({ head }) });
  process.versions.electron = "39.0.0";
  onTestFinished(() => {
    delete process.versions.electron;
  });

  await buildPlugin(folder);

  expect(built(folder)).toHaveProperty(["index.js"]);
});

test.each([undefined, "commonjs"])("a package whose type is %s loads", async (type) => {
  const folder = temporaryProject({ "src/index.ts": scannerSource() }, { type });

  expect(runNode(folder, CLI, "build").output).toBe("Built sample\n");
  expect(await messageOf(folder)).toBe("one");
});

test("dependencies stay outside, with their subpaths", async () => {
  const source = scannerSource({ head: 'import word from "words/first.js";', message: "word" });
  const files = { "src/index.ts": source, "node_modules/words/first.js": 'module.exports = "aardvark";' };
  const folder = temporaryProject(files, { dependencies: { words: "^1.0.0" } });
  await buildPlugin(folder);

  expect(built(folder)["index.js"]).not.toContain("aardvark");
  expect(await messageOf(folder)).toBe("aardvark");
});

test("WebAssembly, text and JSON are bundled", async () => {
  const folder = temporaryProject({
    "src/empty.wasm": Buffer.from("\0asm\x01\0\0\0"),
    "src/page.html": "<p>",
    "src/count.json": "3",
    "src/index.ts": scannerSource({
      head: 'import wasm from "./empty.wasm"; import page from "./page.html"; import count from "./count.json";',
      message: "[WebAssembly.validate(wasm), page, count].join()",
    }),
  });
  await buildPlugin(folder);

  expect(await messageOf(folder)).toBe("true,<p>,3");
});

test("bundled CommonJS has require and __dirname, and gets a warning", async () => {
  const folder = temporaryProject({
    "node_modules/old/package.json": '{ "name": "old", "version": "1.0.0", "license": "MIT" }',
    "node_modules/old/index.js": 'module.exports = require("path").basename(__dirname);',
    "src/index.ts": scannerSource({ head: 'import name from "old";', message: "name" }),
  });

  expect(runNode(folder, CLI, "build").output).toContain(
    "warning: node_modules/old/index.js may look for files",
  );
  expect(await messageOf(folder)).toBe("dist");
  expect(built(folder)["THIRD-PARTY-NOTICES.txt"]).toContain("old 1.0.0 (MIT)");
});

test("the project's NOTICE joins the licence notices", async () => {
  const folder = temporaryProject({ NOTICE: "Holds a parser.", "src/index.ts": scannerSource({}) });
  await buildPlugin(folder);

  expect(built(folder)["THIRD-PARTY-NOTICES.txt"]).toContain("Holds a parser.");
});

test("any Standard Schema builds, with a warning if it has neither a JSON Schema nor secrets", () => {
  const source = `import { defineCheck } from "@partwise/contracts";
    import * as z from "zod";
    const own = { "~standard": { version: 1, validate: (value) => ({ value }) } };
    export default [
      { id: "bare", parameters: own },
      { id: "marked", parameters: own, secrets: ["token"] },
      { id: "regexp", parameters: z.object({ pattern: z.instanceof(RegExp) }) },
    ].map((plugin) => defineCheck({ ...plugin, create() {} }));`;

  expect(runNode(temporaryProject({ "src/index.ts": source }), CLI, "build").output).toMatch(
    /^warning: .*"bare".* no form, .* not converted .* masked.* secrets: \[\]\.\nBuilt bare, marked, regexp\n$/,
  );
});

test("the same source gives the same bytes elsewhere, with no path of the machine", async () => {
  const head = 'import * as z from "zod";';
  const message = '(await import("./late.cjs")).default';
  const files = {
    "src/index.ts": scannerSource({ head, message, fields: "parameters: z.object({})," }),
    "src/late.cjs": 'module.exports = "late";',
  };
  const [one, other] = [temporaryProject(files), temporaryProject(files)];
  await buildPlugin(one);
  runNode(other, CLI, "build");

  expect(built(one)).toEqual(built(other));
  const output = Object.values(built(one)).join();
  for (const path of [one, join(DEVKIT, "../.."), "// ../", ".pnpm"]) expect(output).not.toContain(path);
});

test("a watching host follows a watched build, and survives a broken one", async () => {
  const folder = temporaryProject({ "src/index.ts": scannerSource() });
  const watcher = spawn(process.execPath, [CLI, "build", "--watch"], { cwd: folder });
  const closed = once(watcher, "close");
  let output = "";
  watcher.stderr.on("data", (chunk) => {
    output += chunk;
  });

  let host: Host;
  const message = async () => (await scan(host, [{ name: "a.txt", content: "text" }])).findings[0]?.message;
  try {
    await expect.poll(() => output, WAIT).toContain("Built sample");
    host = await createHost({ plugins: [folder], log: () => {} });
    host.watch({ interval: 50 });
    expect(await message()).toBe("one");

    writeFiles(folder, {
      "src/index.ts": scannerSource({ head: 'import word from "./word.js";', message: "word" }),
    });
    await expect.poll(() => output, WAIT).toContain('src/index.ts:2:18: Could not resolve "./word.js"');
    expect(await message()).toBe("one");

    writeFiles(folder, { "src/word.ts": 'export default "two";' });
    await expect.poll(message, WAIT).toBe("two");
  } finally {
    watcher.kill();
    await Promise.all([closed, host?.dispose()]);
  }
});

test("order and group go into the manifest", async () => {
  const facts = { order: { stage: "pre", before: ["other"] }, group: "small" };
  const fields = `...${JSON.stringify(facts)},`;
  const folder = temporaryProject({ "src/index.ts": scannerSource({ fields }) });
  await buildPlugin(folder);

  expect(JSON.parse(built(folder)["partwise.manifest.json"]).plugins).toMatchObject([facts]);
  expect(await messageOf(folder)).toBe("one");
});

test.each(["read", "write"])("a pattern in a %s permission fails the build and the check", (kind) => {
  const fields = `permissions: { ${kind}: ["/var/log/*.log"] },`;
  const folder = temporaryProject({ "src/index.ts": scannerSource({ fields }) });
  const message =
    'sample: "sample" asks for the path "/var/log/*.log", and permissions take no patterns. Name the folder, or each file.\n';

  expect(runNode(folder, CLI, "build")).toEqual({ status: 1, output: message });
  expect(runNode(folder, CLI, "check")).toEqual({ status: 1, output: expect.stringContaining(message) });
});

test("a repeated id is reported once", () => {
  const source = `${scannerSource().replace("export default", "const one =")} export default [one, { ...one }];`;

  expect(runNode(temporaryProject({ "src/index.ts": source }), CLI, "build")).toEqual({
    status: 1,
    output: "sample: two of its plugins have the same id and extension point. Rename one.\n",
  });
});
