import { resolve } from "node:path";
import type { Report } from "@partwise/contracts";
import { FileFinder } from "./inputs/file-finder.js";
import type { FileInput, ScanOptions } from "./options/scan-options.js";
import { ReportBuilder } from "./report/report-builder.js";

/** The files that a scan of some paths would read. They are found as they are asked for, in a fixed order. */
export interface FileListing extends Iterable<FileInput> {
  /** What has been ignored, or could not be listed, so far. Merge it with the reports on the files. */
  report(): Report;
}

/** Lists files without scanning them, so that they can be shared out. */
export function listFiles(
  paths: readonly string[],
  options: Pick<ScanOptions, "cwd" | "ignore"> = {},
): FileListing {
  const builder = new ReportBuilder();
  const files = new FileFinder(paths, resolve(options.cwd ?? "."), options.ignore ?? true, builder).files();
  return { [Symbol.iterator]: () => files, report: () => builder.report() };
}
