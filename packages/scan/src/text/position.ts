import { isAscii } from "node:buffer";

const LF = 0x0a;
const CR = 0x0d;

/** A place in a text. Line and column count from 1; column and offset count UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

export const TEXT_START: Position = { line: 1, column: 1, offset: 0 };

/** The position at `end`, given the one at `start`. A line ends at LF, at CRLF or at a lone CR. */
export function advance(from: Position, utf8: Buffer, start: number, end: number): Position {
  const bytes = utf8.subarray(start, end);
  let { line } = from;
  let lineStart = -1;

  for (let at = bytes.indexOf(LF); at !== -1; at = bytes.indexOf(LF, at + 1)) {
    line += 1;
    lineStart = at + 1;
  }
  for (let at = bytes.indexOf(CR); at !== -1; at = bytes.indexOf(CR, at + 1)) {
    if (utf8[start + at + 1] === LF) continue;
    line += 1;
    lineStart = Math.max(lineStart, at + 1);
  }

  const units = utf16Length(bytes);
  const column = lineStart === -1 ? from.column + units : 1 + utf16Length(bytes.subarray(lineStart));
  return { line, column, offset: from.offset + units };
}

function utf16Length(utf8: Buffer): number {
  return isAscii(utf8) ? utf8.length : utf8.toString().length;
}
