import { printable } from "@partwise/contracts";
import type { Progress } from "@partwise/scan";
import { formatSize } from "../../terminal/format.js";
import { clearStatus, writeStatus } from "../../terminal/output.js";

const FIRST_UPDATE_MS = 300;
const REFRESH_MS = 100;

/** Shows a scan's progress on a terminal, once it has taken long enough to be noticed. */
export function progressLine(): ((progress: Progress) => void) | undefined {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;

  // Exiting through the signal lets a calling script see that the user interrupted.
  process.once("SIGINT", () => {
    clearStatus();
    process.kill(process.pid, "SIGINT");
  });

  let due = performance.now() + FIRST_UPDATE_MS;
  return ({ inputs, bytes, findings, current }) => {
    if (performance.now() < due) return;
    due = performance.now() + REFRESH_MS;

    const line = `Scanning: ${inputs} files, ${formatSize(bytes)}, ${findings} found  ${printable(current)}`;
    // Wrapping is switched off, so the line stays one line however wide its characters are.
    writeStatus(`\x1b[?7l${line}\x1b[?7h`);
  };
}
