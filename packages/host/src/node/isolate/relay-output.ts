import type { Readable } from "node:stream";

const MAX_LINE = 8192;
const MAX_LINES_A_SECOND = 1000;

/** Passes on what a process prints, line by line, up to a limited rate. */
export function relayOutput(stream: Readable, onLine: (line: string) => void): void {
  let partial = "";
  let second = 0;
  let lines = 0;

  function emit(line: string): void {
    const now = Math.floor(performance.now() / 1000);
    lines = now === second ? lines + 1 : 1;
    second = now;

    if (lines <= MAX_LINES_A_SECOND) onLine(line.length > MAX_LINE ? `${line.slice(0, MAX_LINE)}…` : line);
    else if (lines === MAX_LINES_A_SECOND + 1)
      onLine(`(over ${MAX_LINES_A_SECOND} lines a second: dropping some)`);
  }

  stream.setEncoding("utf8");
  stream.on("data", (text: string) => {
    const pieces = (partial + text).split(/\r?\n/);
    partial = pieces.pop()?.slice(0, MAX_LINE + 1) ?? "";
    for (const line of pieces) if (line !== "") emit(line);
  });
  stream.on("end", () => partial !== "" && emit(partial));
}
