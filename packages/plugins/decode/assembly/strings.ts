// Finds where a string may start in a binary, so that the exact search can skip the rest.
import { inRange } from "./simd";

/** A string has six bytes at least, so a test of 16 bytes settles this many starts. */
const STRIDE: usize = 11;

/** The first place from `start` where six bytes in a row could be text. It is `end` or more if there is none. */
export function findText(start: usize, end: usize): usize {
  for (let at = start; at < end; at += STRIDE) {
    const one = textMask(at);
    const three = one & (one >> 1) & (one >> 2);
    const six = three & (three >> 3);
    if (six !== 0) return at + ctz(six);
  }
  return end;
}

/** A bit for each byte that is printable, fits its neighbour as UTF-8, or is the zero between two UTF-16 letters. */
function textMask(at: usize): u32 {
  const before = v128.load(at - 1);
  const bytes = v128.load(at);
  const after = v128.load(at + 1);

  const leads = inRange(bytes, 0xc2, 0xf4) & inRange(after, 0x80, 0xbf);
  const trails = inRange(bytes, 0x80, 0xbf) & inRange(before, 0x80, 0xf4);
  const gaps = inRange(bytes, 0, 0) & printable(before) & printable(after);
  return printable(bytes) | leads | trails | gaps;
}

function printable(bytes: v128): u32 {
  return inRange(bytes, 0x09, 0x0d) | inRange(bytes, 0x20, 0x7e);
}
