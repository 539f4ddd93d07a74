import { readdirSync } from "node:fs";
import { printable, type Report } from "@partwise/contracts";
import { BenchError } from "./bench-error.js";
import type { Sample } from "./compare.js";
import { PARTWISE } from "./locations.js";
import { runCommand } from "./run-command.js";

const MAX_ERRORS = 10;

/** Measures `partwise scan` on a folder with no secret. Throws unless it read all and found nothing but `expectedRule`. */
export function cleanScan(folder: string, flags: readonly string[] = [], expectedRule?: string): Sample {
  // The cache is git-ignored, and an ignored tree would scan very fast.
  const args = [PARTWISE, "scan", ".", "--no-ignore", "--format", "json", ...flags];
  const run = runCommand(process.execPath, args, { cwd: folder, okCodes: [0, 1, 3] });

  // A crash exits with 1 just as findings do, but leaves no report.
  if (run.stdout === "") throw new BenchError(`The scan of ${folder} crashed:\n${run.stderr}`);

  const report: Report = JSON.parse(run.stdout);
  const findings = report.findings.filter(({ rule }) => rule !== expectedRule);
  const errors = listErrors({ ...report, findings }, countFiles(folder));
  if (expectedRule && findings.length === report.findings.length) errors.push(`found no "${expectedRule}"`);

  if (errors.length > 0) {
    const shown = errors.slice(0, MAX_ERRORS).map((error) => `\n  ${printable(error)}`);
    throw new BenchError(`The scan of ${folder} was not clean (${errors.length} in all):${shown.join("")}`);
  }

  return run;
}

function listErrors({ findings, problems, summary }: Report, files: number): string[] {
  return [
    ...(summary.inputs === files ? [] : [`read ${summary.inputs} of ${files} files`]),
    ...problems.map(({ path, message }) => `problem in ${path.join(" › ")}: ${message}`),
    ...findings.map(({ path, line, rule }) => `false alarm in ${path.join(" › ")}:${line ?? "-"}: ${rule}`),
  ];
}

function countFiles(folder: string): number {
  return readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
    .length;
}
