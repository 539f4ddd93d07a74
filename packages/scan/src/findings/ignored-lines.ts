const MARK = "partwise:ignore";
const NEXT_LINE = "-next-line";

const LF = 0x0a;
const CR = 0x0d;

/** The lines, in order and in bytes, that hold `partwise:ignore` or follow `partwise:ignore-next-line`. */
export function ignoredLines(utf8: Buffer): { start: number; end: number }[] {
  const lines: { start: number; end: number }[] = [];

  for (let at = utf8.indexOf(MARK); at !== -1; ) {
    const after = at + MARK.length;
    const end = lineEnd(utf8, after);

    if (utf8.toString("latin1", after, after + NEXT_LINE.length) === NEXT_LINE) {
      const start = end + (utf8[end] === CR && utf8[end + 1] === LF ? 2 : 1);
      lines.push({ start, end: lineEnd(utf8, start) });
    } else {
      lines.push({ start: lineStart(utf8, at), end });
    }
    at = utf8.indexOf(MARK, end);
  }
  return lines;
}

function lineStart(utf8: Buffer, from: number): number {
  let at = from;
  while (at > 0 && utf8[at - 1] !== LF && utf8[at - 1] !== CR) at -= 1;
  return at;
}

function lineEnd(utf8: Buffer, from: number): number {
  let at = from;
  while (at < utf8.length && utf8[at] !== LF && utf8[at] !== CR) at += 1;
  return at;
}
