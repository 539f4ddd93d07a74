import { resolve } from "node:path";
import type { Report } from "@partwise/contracts";
import { FileFinder } from "./inputs/file-finder.js";
import type { FileInput, ScanOptions } from "./options/scan-options.js";
import { ReportBuilder } from "./report/report-builder.js";

/** The files that a scan of some paths would read. They are found lazily, in a fixed order. */
export interface FileListing extends Iterable<FileInput> {
  /** Reports the files ignored or not listed so far, to be merged with the reports of the scanned files. */
  report(): Report;
}

/** Lists files without scanning them, so that the work can be split among workers. */
export function listFiles(
  paths: readonly string[],
  options: Pick<ScanOptions, "cwd" | "ignore"> = {},
): FileListing {
  const builder = new ReportBuilder();
  const files = new FileFinder(paths, resolve(options.cwd ?? "."), options.ignore ?? true, builder).files();
  return { [Symbol.iterator]: () => files, report: () => builder.report() };
}
