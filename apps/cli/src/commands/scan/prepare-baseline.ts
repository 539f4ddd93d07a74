import { existsSync, renameSync, writeFileSync } from "node:fs";
import { printable, type Report } from "@partwise/contracts";
import { applyBaseline, type Baseline, createBaseline, readBaseline } from "@partwise/scan";
import { formatJson } from "../../terminal/format.js";
import { writeMessage } from "../../terminal/output.js";
import { UsageError } from "../../usage-error.js";
import { checkOutputFile } from "./output-file.js";

/** The flags about baselines. */
export interface BaselineFlags {
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

/** Checks the flags before a long scan, and returns a function that applies the baseline to the report. */
export async function prepareBaseline(
  { baseline, writeBaseline }: BaselineFlags,
  paths: readonly string[],
): Promise<(report: Report) => Report> {
  if (writeBaseline !== undefined) {
    checkOutputFile("--write-baseline", writeBaseline, paths);
    // An existing file is overwritten only if it is a baseline.
    if (existsSync(writeBaseline)) await read(writeBaseline, "Remove it, or choose another name.");
    return (report) => applyBaseline(report, write(writeBaseline, createBaseline(report)));
  }

  if (baseline === undefined) return (report) => report;

  const known = await read(baseline, "Write one with --write-baseline.");
  return (report) => applyBaseline(report, known);
}

async function read(file: string, hint: string): Promise<Baseline> {
  try {
    return await readBaseline(file);
  } catch (error) {
    const { code, message } = Object(error);
    throw new UsageError(
      `"${file}" is no baseline: ${code === "ENOENT" ? "it does not exist" : message}. ${hint}`,
    );
  }
}

function write(file: string, baseline: Baseline): Baseline {
  const temporary = `${file}.${process.pid}.tmp`;
  writeFileSync(temporary, formatJson(baseline));
  renameSync(temporary, file);

  writeMessage(printable(`Wrote ${file}. Findings accepted: ${baseline.findings.length}.`));
  return baseline;
}
