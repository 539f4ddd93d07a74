import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeSample } from "../../../samples/write-sample.js";
import { extractSamples } from "./extract-samples.js";
import { PAGES, ROOT, read } from "./manual.js";
import { CLI, DEVKIT, runNode, temporaryProject, writeFiles } from "./temporary-project.js";

const PARTWISE = join(ROOT, "apps/cli/bin/partwise.js");
const SILENT = { status: 0, output: "" };

const COMPILER_OPTIONS = {
  target: "ES2023",
  lib: ["ES2023"],
  module: "NodeNext",
  strict: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: true,
};

const HOSTING = `
import { AsyncLocalStorage } from "node:async_hooks";
import { defineExtensionPoint, definePlugin, type Permissions } from "@partwise/contracts";
import { convertParameters, createHost, defineAdapter, findParameters, maskSecrets, wrapModule } from "@partwise/host";
import * as z from "zod";
${/^const greeter = .*/m.exec(read("docs/hosting.md"))}`;

const HOOKS = `
import { defineExtensionPoint, definePlugin, type PluginOrder } from "@partwise/contracts";
import { createHost, wrapModule } from "@partwise/host";
import * as z from "zod";`;

const SCANNING = `
import { createHost } from "@partwise/host";
import { applyBaseline, blockParts, createBaseline, listFiles, mergeReports, namedParts, scan, serveScan } from "@partwise/scan";
${/^const host = .*/m.exec(read("docs/scan-library.md"))}`;

const TICKETS = `
import { defineScanner } from "@partwise/contracts";
import * as z from "zod";

export default defineScanner({
  id: "tickets",
  accepts: ["text/*"],
  parameters: z.strictObject({ host: z.literal("tracker.example.com"), token: z.literal("made-up") }),
  create: () => ({ async *scan() {} }),
});`;

const samplesOf = (page) => Object.entries(extractSamples(read(page)));
const isExcerpt = ([path]) => path.startsWith("apps/");

/** A page's code as whole programs. One with no imports gets the prelude, and `x; // VALUE` becomes an assertion. */
function programsOf(page, prelude = "") {
  const samples = samplesOf(page).filter((sample) => sample[0].endsWith(".ts") && !isExcerpt(sample));

  return Object.fromEntries(
    samples.map(([path, code]) => [
      path,
      [
        'import assert from "node:assert/strict";',
        code.startsWith("import ") ? "" : prelude,
        code.replaceAll(/^(.+); \/\/ (.+)$/gm, "assert.deepEqual($1, $2);"),
      ].join("\n"),
    ]),
  );
}

/** A project in which these files have been type-checked, and compiled beside themselves. */
function compiled(files) {
  const tsconfig = JSON.stringify({ compilerOptions: COMPILER_OPTIONS });
  const folder = temporaryProject({ ...files, "tsconfig.json": tsconfig });

  for (const path of ["scan", "installer", "plugins/archive", "plugins/secrets"]) {
    const link = join(folder, "node_modules/@partwise", path.replace("plugins/", "plugin-"));
    symlinkSync(join(ROOT, "packages", path), link, "junction");
  }

  symlinkSync(
    join(ROOT, "packages/host/node_modules/@opentelemetry"),
    join(folder, "node_modules/@opentelemetry"),
    "junction",
  );

  expect(runNode(folder, join(DEVKIT, "node_modules/typescript/bin/tsc"))).toEqual(SILENT);
  return folder;
}

/** Builds a plugin package from its source, and puts it at `target`. */
function buildPlugin(source, target, fields = {}) {
  const folder = temporaryProject({ "src/index.ts": source }, fields);
  expect(runNode(folder, CLI, "build")).toMatchObject({ status: 0 });

  for (const name of ["package.json", "dist"])
    cpSync(join(folder, name), join(target, name), { recursive: true });
}

test("the README's application and those of the hosting page give what they say", () => {
  const { "plugins/hello/src/index.ts": hello, ...programs } = programsOf("docs/hosting.md", HOSTING);
  programs["readme.ts"] = programsOf("README.md")["main.ts"];

  const folder = compiled({
    ...programs,
    "hello.ts": hello,
    "legacy/hi.cjs": 'exports.sayHi = (name) => "Hi, " + name;',
  });
  const source = hello.replace(/^import .* from "@partwise\/host";$/m, "");
  buildPlugin(source, join(folder, "plugins/hello"), { version: "2.0.0" });
  buildPlugin(source, join(folder, "old/hello"), { version: "1.0.0" });

  for (const path of Object.keys(programs)) {
    const output = ["main.ts", "readme.ts"].includes(path) ? "Hello, Ada\n" : expect.any(String);
    expect(runNode(folder, path.replace(/ts$/, "js")), path).toEqual({ status: 0, output });
  }
});

test("the samples of the hooks page give what they say", () => {
  const [definitions] = /^const editor = .*?(?=^const host)/ms.exec(read("docs/hooks.md"));
  const programs = programsOf("docs/hooks.md", `${HOOKS}\n${definitions}`);
  programs["main.ts"] = programsOf("docs/hooks.md", HOOKS)["main.ts"];

  const folder = compiled(programs);
  const rollupPlugins = join(ROOT, "apps/site-builder/node_modules/@rollup");
  symlinkSync(rollupPlugins, join(folder, "node_modules/@rollup"), "junction");

  for (const path of Object.keys(programs))
    expect(runNode(folder, path.replace(/ts$/, "js")), path).toEqual(SILENT);
});

test.each(["docs/hosting.md", "docs/hooks.md"])("%s quotes its example application as it is", (page) => {
  const excerpts = samplesOf(page).filter(isExcerpt);

  expect(excerpts).not.toEqual([]);
  for (const [path, code] of excerpts) {
    const source = read(path).replaceAll(/\s/g, "");
    for (const line of code.split("\n")) expect(source, path).toContain(line.replaceAll(/\s/g, ""));
  }
});

test("the samples of scanning from code give what they say", () => {
  const { "scan-process.ts": helper, ...programs } = programsOf("docs/scan-library.md", SCANNING);

  // The pool still works if this program cannot start, so the program must show that it ran.
  const folder = compiled({
    ...programs,
    "scan-process.ts": `${helper.replace("await serveScan", 'console.log("Serving");\n$&')}`,
  });
  writeSample(folder);

  for (const path of Object.keys(programs)) {
    const output = path === "pool.ts" ? expect.stringMatching(/^(Serving\n)+$/) : "";
    expect(runNode(folder, path.replace(/ts$/, "js")), path).toEqual({ status: 0, output });
  }
});

test("the code of every other page type-checks", () => {
  const run = ["docs/hosting.md", "docs/hooks.md", "docs/scan-library.md", "docs/writing-a-plugin.md"];
  const programs = PAGES.filter((page) => !run.includes(page)).map((page) => programsOf(page, HOSTING));

  compiled(Object.assign({ "user.d.ts": "declare function askTheUser(): Promise<boolean>;" }, ...programs));
});

test("the README's plugin finds a TODO", () => {
  const folder = temporaryProject({ "notes.txt": "Buy milk\nTODO: call back\n" });
  buildPlugin(extractSamples(read("README.md"))["my-plugin/src/index.ts"], join(folder, "my-plugin"));

  expect(runNode(folder, PARTWISE, "scan", "notes.txt", "--plugin", "./my-plugin")).toEqual({
    status: 1,
    output: expect.stringMatching(/2:1 .* Unfinished work/),
  });
});

test("the README shows what a scan of the sample prints", () => {
  const folder = temporaryProject({});
  writeSample(join(folder, "samples/generated"));
  vi.stubEnv("FORCE_COLOR", undefined);
  onTestFinished(() => vi.unstubAllEnvs());

  expect(runNode(folder, PARTWISE, "scan", "samples/generated").output).toBe(
    extractSamples(read("README.md"))["sample-output.txt"],
  );
});

test("the command accepts every config of the manual", () => {
  const configs = PAGES.flatMap(samplesOf).filter(([path]) => path.startsWith("partwise.config."));
  const folder = temporaryProject({ "notes.txt": "Buy milk\n" });
  buildPlugin(TICKETS, join(folder, "plugins/tickets"));

  vi.stubEnv("TRACKER_TOKEN", "made-up");
  vi.stubEnv("ALERT_URL", "http://127.0.0.1/never-called");
  onTestFinished(() => vi.unstubAllEnvs());

  expect(configs).not.toEqual([]);
  for (const [path, text] of configs) {
    writeFiles(folder, { [path]: text });
    expect(runNode(folder, PARTWISE, "plugins", "doctor", "--config", path), text).toMatchObject({
      status: 0,
    });
  }
});
