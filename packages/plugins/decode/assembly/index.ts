// The prefilter, in AssemblyScript: one pass over a slice of text that lists the places worth a closer look.
import { DIGIT, is } from "./bytes";
import { isPromisingEscape } from "./escapes";
import { isPromisingRun } from "./runs";
import { BLOCK, DIGITS, MARKS, members } from "./simd";

export { addMagic } from "./opening";
export { findText } from "./strings";

/** The longest slice. An offset into it fits in 16 bits. */
export const SLICE_BYTES: i32 = 65536;
/** How much of the text on each side of a slice may be read. */
export const MARGIN_BYTES: i32 = 1024;

/** Where the caller puts a slice, between its margins. */
export const SLICE: usize = __heap_base + MARGIN_BYTES;
/** Where the offsets of promising runs are listed. */
export const RUNS: usize = (SLICE + SLICE_BYTES + MARGIN_BYTES + 1) & ~1;
/** Where the offsets of promising escapes are listed. No two are neighbours, so they fit as the runs do. */
export const ESCAPES: usize = RUNS + SLICE_BYTES;

/** How many runs the last call of {@link findCandidates} listed. */
export let runCount: i32 = 0;
/** How many escapes the last call of {@link findCandidates} listed. */
export let escapeCount: i32 = 0;

/** Lists the promising runs and escapes that start in the slice, and tells whether there are any. */
export function findCandidates(length: usize): bool {
  runCount = 0;
  escapeCount = 0;
  let digits = members(SLICE, DIGITS);

  for (let block = SLICE; block < SLICE + length; block += BLOCK) {
    const nextDigits = members(block + BLOCK, DIGITS);
    const starts = longRunMask(digits, nextDigits) & ~(digits << 1);
    const marks = members(block, MARKS);

    if (starts !== 0) listRuns(block, starts);
    if (marks !== 0) listEscapes(block, marks);
    digits = nextDigits;
  }
  return runCount + escapeCount > 0;
}

function listRuns(block: usize, starts: u32): void {
  for (let rest = starts; rest !== 0; rest &= rest - 1) {
    const at = block + ctz(rest);
    if (!is(at - 1, DIGIT) && isPromisingRun(at)) store<u16>(RUNS + 2 * runCount++, at - SLICE);
  }
}

function listEscapes(block: usize, marks: u32): void {
  for (let rest = marks; rest !== 0; rest &= rest - 1) {
    const at = block + ctz(rest);
    if (isPromisingEscape(at)) store<u16>(ESCAPES + 2 * escapeCount++, at - SLICE);
  }
}

/** A bit for each byte of a block from which 24 digits follow in a row. */
function longRunMask(digits: u32, nextDigits: u32): u32 {
  const one = u64(digits) | (u64(nextDigits) << 32);
  const three = one & (one >> 1) & (one >> 2);
  const six = three & (three >> 3);
  const twelve = six & (six >> 6);
  return u32(twelve & (twelve >> 12));
}
