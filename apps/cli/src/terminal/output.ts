import { printable } from "@partwise/contracts";
import { EXIT } from "../exit-codes.js";

const writeToStandardOutput = process.stdout.write.bind(process.stdout);
const CLEAR_LINE = "\r\x1b[K";

let hasStatus = false;

/** Keeps standard output for results: whatever a plugin prints in this process goes to standard error. */
export function reserveStandardOutput(): void {
  process.stdout.write = (...args: unknown[]): boolean =>
    Reflect.apply(process.stderr.write, process.stderr, args);

  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early. That is not an error.
    if (error.code === "EPIPE") return;
    writeMessage(`partwise: cannot write the result: ${error.message}`);
    process.exit(EXIT.incomplete);
  });
}

/** Writes a result to standard output. */
export function writeResult(text: string): void {
  clearStatus();
  writeToStandardOutput(text);
}

/** Writes a line to standard error. */
export function writeMessage(text: string): void {
  clearStatus();
  process.stderr.write(`${text}\n`);
}

/** Writes a line to standard error, with the command's name in front and control characters escaped. */
export function log(message: string): void {
  writeMessage(printable(`partwise: ${message}`));
}

/** Shows a line on standard error that the next output replaces. */
export function writeStatus(text: string): void {
  hasStatus = true;
  process.stderr.write(CLEAR_LINE + text);
}

export function clearStatus(): void {
  if (hasStatus) process.stderr.write(CLEAR_LINE);
  hasStatus = false;
}

/** Resolves when all that was written has left the process. */
export async function flush(): Promise<void> {
  await new Promise((resolve) => writeToStandardOutput("", resolve));
  if (process.stderr.writableLength > 0) await new Promise((resolve) => process.stderr.write("", resolve));
}

/** Whether results may be coloured: on a terminal, unless `NO_COLOR` or `FORCE_COLOR` says otherwise. */
export function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return process.stdout.isTTY === true && TERM !== "dumb";
}
