import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runScan } from "@partwise/devkit/testing";
import { expect, test } from "vitest";
import { extractSamples } from "./extract-samples.js";
import { CLI, DEVKIT, runNode, temporaryProject } from "./temporary-project.js";

const samples = extractSamples(readFileSync(join(DEVKIT, "../../docs/writing-a-plugin.md"), "utf8"));
const ARCHIVE = join(DEVKIT, "../plugins/archive");

test("the tutorial's code type-checks, and its test passes", () => {
  const compilerOptions = {
    target: "ES2023",
    module: "NodeNext",
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    noEmit: true,
  };
  const folder = temporaryProject({ ...samples, "tsconfig.json": JSON.stringify({ compilerOptions }) });

  expect(runNode(folder, join(DEVKIT, "node_modules/typescript/bin/tsc"))).toEqual({ status: 0, output: "" });
  expect(runNode(folder, "node_modules/vitest/vitest.mjs", "run")).toEqual({
    status: 0,
    output: expect.stringContaining("1 passed"),
  });
});

test("the tutorial's package builds, passes the check, and works in a process", async () => {
  const folder = temporaryProject({ ...samples, "a.stash": `#stash\nbroken\nplan.txt=${btoa("A TODO")}\n` });
  const faulty = temporaryProject(
    { "dist/a.js": "", "cli.js": "" },
    { main: "./dist/a.js", types: "./a.d.ts" },
  );
  execSync("npm pack --offline --no-update-notifier", { cwd: faulty, stdio: "ignore" });

  expect(runNode(folder, CLI, "build").output).toBe("Built todo, stash, tarball\n");
  expect(runNode(folder, CLI, "check").status).toBe(0);

  const inputs = [join(folder, "a.stash"), join(faulty, "sample-1.0.0.tgz")];
  const plugins = [folder, { package: ARCHIVE, isolation: "inline" }];
  const { findings, problems } = await runScan(plugins, inputs, { isolation: "process" });

  expect(findings.map(({ path, message }) => `${path.at(-1)}: ${message}`).sort()).toEqual([
    "package/package.json: ./a.d.ts is not in the tarball",
    "plan.txt: Unfinished work",
  ]);
  expect(problems).toMatchObject([{ code: "corrupt", plugin: "stash" }]);
});

test("a sample with no file name, or a repeated one, is refused", () => {
  expect(() => extractSamples("Text\r\n```ts\r\ncode\r\n```\r\n")).toThrow("line 2 needs file=PATH");
  expect(() => extractSamples("```ts file=a.ts\ncode\n```\n".repeat(2))).toThrow("line 4 repeats a.ts");
});
