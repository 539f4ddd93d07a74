import type { Report } from "@partwise/contracts";
import type { Host } from "@partwise/host";
import type { ScanInput, ScanOptions } from "./options/scan-options.js";
import { runScan } from "./run-scan.js";

/**
 * Opens the inputs with the host's extractors, and gives every part to the scanners that accept it. Whatever
 * could not be read is a problem in the report. It throws only for a wrong request, such as an unknown scanner
 * or invalid parameters, and when it is aborted.
 */
export function scan(host: Host, inputs: readonly ScanInput[], options: ScanOptions = {}): Promise<Report> {
  return runScan(host, inputs, options);
}
