import type { Problem, Report } from "@partwise/contracts";
import { type FileInput, scan } from "@partwise/scan";
import type { Plan } from "./messages.js";
import type { QueueEngine } from "./queue-options.js";

/** Scans files on this machine, as a plan says. */
export function scanFiles(
  { host, maskWith, pool, instancesOf }: QueueEngine,
  { cwd, use, allow, limits }: Plan,
  files: readonly FileInput[],
  signal?: AbortSignal,
): Promise<Report> {
  return scan(host, files, { cwd, use: instancesOf?.(use) ?? use, allow, limits, maskWith, pool, signal });
}

/** The report on files that were not scanned. */
export function notScanned(files: readonly FileInput[], { code, message }: Omit<Problem, "path">): Report {
  return {
    version: 1,
    findings: [],
    problems: files.map(({ name }) => ({ code, path: [name], message })),
    summary: { inputs: 0, parts: 0, bytes: 0, ignored: 0 },
  };
}
