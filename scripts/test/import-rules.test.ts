import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchTree } from "./scratch-tree.js";

const CRUISER = join(ROOT, "node_modules/dependency-cruiser");
const { bin } = JSON.parse(readFileSync(join(CRUISER, "package.json"), "utf8"));
const PACKAGES = ["contracts", "host", "scan", "config", "devkit", "plugins/mail", "plugins/pdf"];

/** Runs the real rules on a workspace that is built and linked as ours is. */
function checkImports(sources) {
  const built = PACKAGES.flatMap((name) => [
    [`packages/${name}/package.json`, JSON.stringify({ exports: { ".": { default: "./dist/index.js" } } })],
    [`packages/${name}/dist/index.js`, ""],
    [`packages/${name}/src/index.ts`, ""],
  ]);
  const tree = scratchTree({ ...Object.fromEntries(built), ...sources });

  mkdirSync(join(tree, "node_modules/@partwise"), { recursive: true });
  for (const name of PACKAGES) {
    symlinkSync(
      join(tree, "packages", name),
      join(tree, "node_modules/@partwise", basename(name)),
      "junction",
    );
  }

  const args = ["--config", join(ROOT, ".dependency-cruiser.cjs"), "packages", "apps"];
  const env = { ...process.env, NO_COLOR: "1" };
  return spawnSync(process.execPath, [join(CRUISER, bin.depcruise), ...args], {
    cwd: tree,
    env,
    encoding: "utf8",
  });
}

test("accepts imports that point the right way", () => {
  const { status, stdout } = checkImports({
    "packages/host/src/a.ts": 'import "./index.js";',
    "packages/host/src/core/wire/parts.ts": 'import "@partwise/contracts";',
    "packages/host/src/node/child/a.ts": 'import "../../core/wire/parts.js"; import "node:fs";',
    "packages/config/src/a.ts": 'import "@partwise/host";',
    "packages/devkit/src/a.ts": 'import "@partwise/scan";',
    "packages/plugins/mail/src/a.ts": 'import "@partwise/contracts"; import "./index.js";',
    "packages/plugins/mail/test/a.ts": 'import "@partwise/devkit"; import "../src/index.js";',
    "apps/cli/src/a.ts": 'import "@partwise/mail"; import "@partwise/devkit";',
  });

  expect(stdout).toContain("no dependency violations");
  expect(status).toBe(0);
});

test("fails on each kind of forbidden import, and names the rule", () => {
  const cases = [
    ["contracts-import-nothing", "packages/contracts/src/a.ts", 'import "node:fs";'],
    ["host-import-one-way", "packages/host/src/a.ts", 'import type { A } from "@partwise/scan";'],
    [
      "host-folders-import-one-way",
      "packages/host/src/core/api/a.ts",
      'import type { A } from "../wire/a.js";',
    ],
    ["host-folders-import-one-way", "packages/host/src/node/load/a.ts", 'import "../../index.js";'],
    ["host-core-is-portable", "packages/host/src/core/wire/a.ts", 'import "node:fs/promises";'],
    ["host-knows-no-point", "packages/host/src/core/wire/b.ts", 'import "@partwise/contracts";'],
    ["every-folder-has-a-layer", "packages/scan/src/new/a.ts", 'import "node:fs";'],
    ["engines-import-one-way", "packages/scan/src/a.ts", 'import "@partwise/config";'],
    ["tools-import-one-way", "packages/devkit/src/a.ts", 'await import("@partwise/mail");'],
    ["plugins-import-one-way", "packages/plugins/mail/src/a.ts", 'import "@partwise/host";'],
    ["plugins-import-one-way", "packages/plugins/mail/src/b.ts", 'import "@partwise/pdf";'],
    ["every-package-has-a-layer", "packages/new/src/a.ts", 'import "@partwise/host";'],
    ["only-the-cli-names-plugins", "apps/bench/src/a.ts", 'import "@partwise/mail";'],
    ["no-reaching-into-packages", "packages/scan/src/b.ts", 'import "../../host/src/index.js";'],
    ["no-reaching-into-packages", "packages/plugins/mail/test/a.ts", 'import "../../pdf/src/index.js";'],
    ["no-unresolved-imports", "apps/cli/src/a.ts", 'import "@partwise/host/src/index.js";'],
    ["no-cycles", "apps/cli/src/b.ts", 'import "./c.js";'],
  ];

  const { status, stdout } = checkImports({
    ...Object.fromEntries(cases.map(([, file, source]) => [file, source])),
    "apps/cli/src/c.ts": 'import "./b.js";',
  });

  for (const [rule, file] of cases) expect(stdout).toContain(`error ${rule}: ${file}`);
  expect(status).toBe(cases.length);
});
