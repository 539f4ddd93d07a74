import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fakeSecrets } from "../../samples/fake-secrets.js";
import { writeSample } from "../../samples/write-sample.js";
import { ROOT, scratchTree } from "./scratch-tree.js";

test("finds and masks every secret of the sample, in nested archives too", () => {
  const cwd = scratchTree({});
  writeSample(cwd);

  const args = [join(ROOT, "apps/cli/bin/partwise.js"), "scan", ".", "--format", "json"];
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const { findings, problems } = JSON.parse(stdout);

  expect(problems).toEqual([]);
  expect(findings.map(({ path, line }) => `${path.at(-1)}:${line}`)).toEqual([
    expect.stringMatching(/\.env:2$/),
    expect.stringMatching(/\.env:3$/),
    "config/production.yaml:3",
    "config/production.yaml:5",
    "body:1",
  ]);
  expect(findings.at(-1).path).toEqual(["handover.eml", "docs.zip", "runbook.docx", "body"]);
  for (const secret of Object.values(fakeSecrets)) expect(stdout).not.toContain(secret);
});
