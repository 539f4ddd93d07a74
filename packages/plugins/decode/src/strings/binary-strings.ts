import { MARGIN_BYTES, memory, prefilter, SLICE, SLICE_BYTES } from "../prefilter.js";

/** All matches of a sticky pattern for strings, as `matchAll` would give them. It runs only where text may start. */
export function binaryStrings(latin1: string, pattern: RegExp): RegExpExecArray[] {
  if (latin1.length > SLICE_BYTES + MARGIN_BYTES / 2)
    throw new RangeError("the block is larger than the prefilter");
  memory.write(latin1, SLICE, "latin1");

  const matches: RegExpExecArray[] = [];
  const end = SLICE + latin1.length;

  for (let at = prefilter.findText(SLICE, end); at < end; ) {
    pattern.lastIndex = at - SLICE;
    const match = pattern.exec(latin1);
    if (match) matches.push(match);
    at = prefilter.findText(at + (match?.[0].length ?? 1), end);
  }
  return matches;
}
