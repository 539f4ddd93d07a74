// The first test of a run. It must pass every run that src/decode/find-runs.ts would extend, and every other
// one in which src/decode/decode-run.ts would find a payload.
import {
  AMPERSAND,
  BACKSLASH,
  byteAt,
  is,
  LETTER_U,
  LETTER_X,
  PERCENT,
  SLASH,
  SPACE,
  SPACING,
} from "./bytes";
import { mayOpenAsBase64, mayOpenAsHex, OPENING_BYTES } from "./opening";
import { BLOCK, DIGITS, HEX_DIGITS, members, SEPARATORS, span } from "./simd";

const MIN_DIGITS: usize = 24;
const MIN_HEX_DIGITS = OPENING_BYTES * 2;

/** From this length, a run may be wrapped anywhere, or be the middle of a larger one. */
const LONG_RUN: usize = 56;

/** From this length, a run may reach the mark of a tar, which its first bytes do not tell. */
const HUGE_RUN: usize = 512;

const LINE_FEED: u32 = 0x0a;
const RETURN: u32 = 0x0d;

/** Whether the 24 or more digits that start at a place may hold a payload, or be a piece of one. */
export function isPromisingRun(at: usize): bool {
  const end = at + span(at, DIGITS, HUGE_RUN);
  if (end - at >= HUGE_RUN) return true;

  const followsSpacing = byteAt(at - 1) === BACKSLASH && is(at, SPACING);
  if (!followsSpacing && (byteAt(at - 1) === BACKSLASH || byteAt(at - 1) === PERCENT)) return true;

  const start = at + usize(followsSpacing);
  return mayBeEscapedDigit(end) || mayBeWrapped(end, end - start) || mayHoldPayload(start, end - start);
}

function mayBeEscapedDigit(at: usize): bool {
  if (byteAt(at) !== BACKSLASH) return byteAt(at) === PERCENT;

  const code = byteAt(at + 1);
  return code === BACKSLASH || code === SLASH || (code | 0x20) === LETTER_U;
}

function mayBeWrapped(end: usize, width: usize): bool {
  if (width < LONG_RUN && width % 8 !== 0) return false;

  const next = byteAt(end) === SPACE ? byteAt(end + 1) : byteAt(end);
  return next === LINE_FEED || next === RETURN || next === BACKSLASH || next === AMPERSAND || next === SPACE;
}

/** A payload starts with the run, at any alignment of a long one, after `0x`, or after a separator. */
function mayHoldPayload(start: usize, length: usize): bool {
  const lastStart = start + length - MIN_DIGITS;
  let starts: u32 = length >= LONG_RUN ? 0xff : 1;
  if (byteAt(start + 1) === LETTER_X) starts |= 1 << 2;

  for (let block = start; block <= lastStart; block += BLOCK) {
    for (starts |= members(block - 1, SEPARATORS); starts !== 0; starts &= starts - 1) {
      const at = block + ctz(starts);
      if (at > lastStart) return false;
      if (mayOpenAsBase64(at) || (isHex(at) && mayOpenAsHex(at))) return true;
    }
  }
  return false;
}

function isHex(at: usize): bool {
  return span(at, HEX_DIGITS, MIN_HEX_DIGITS) >= MIN_HEX_DIGITS;
}
