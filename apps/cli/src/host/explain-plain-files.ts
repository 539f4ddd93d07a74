import { dirname } from "node:path";
import type { Host } from "@partwise/host";
import { SCAN_PROCESS_VARIABLE } from "../scanning/scan-process-variable.js";
import { log } from "../terminal/output.js";

/** Two sources may lead to the same folder. */
const warned = new Set<string>();

/** Warns of a plain file that a folder left out, in the command's terms, once. A pool's process leaves it to the main one. */
export function warnOfSkippedFile(file: string): void {
  if (process.env[SCAN_PROCESS_VARIABLE] || warned.has(file)) return;
  warned.add(file);

  log(
    `warning: ${file} is not loaded, because it is a plain file in a folder. Name the file with --plugin, ` +
      'or list the folder under "sources" in the config with "plainFiles: true".',
  );
}

/** Adds the remedy for each plain file that imports the contracts where they are not installed. */
export function explainMissingContracts(host: Host): void {
  for (const { stage, code, plugin, reason } of host.problems()) {
    if (stage !== "discover" || code !== "missing-dependency" || !reason.includes("'@partwise/contracts"))
      continue;

    log(
      `${plugin} imports @partwise/contracts, which is not installed. Run "npm install @partwise/contracts" in ` +
        `${dirname(plugin)}, or drop the import and export a plain object with "id", "point" and "create".`,
    );
  }
}
