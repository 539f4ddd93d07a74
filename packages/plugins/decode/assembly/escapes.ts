// Source maps hold escaped line breaks and quotes by the million, and their neighbours rule out most.
import {
  ASSIGNS,
  BACKSLASH,
  byteAt,
  count,
  HEX,
  is,
  isAsciiEscape,
  isQuote,
  isWordByte,
  LETTER_U,
  LETTER_X,
  PERCENT,
  SLASH,
  SPACE,
  SPACING,
  startsWith,
  TOKEN,
  TOKEN_HINT,
} from "./bytes";
import { isPromisingWord, MIN_TOKEN } from "./words";

/** A longer run of backslashes or spaces could leave the slice, so it is accepted without a test. */
const MAX_REPEATS: usize = 256;

const MIN_VALUE: usize = 6;
const LONG_TOKEN: usize = 32;

/** Whether the `\`, `%` or `&` at a place starts an escape that may hide a credential. */
export function isPromisingEscape(at: usize): bool {
  if (byteAt(at - 1) === BACKSLASH) return false;
  if (byteAt(at) === BACKSLASH) return isPromisingBackslash(at);
  if (byteAt(at) === PERCENT) return is(at + 1, HEX) && is(at + 2, HEX);
  return startsWith(at, "&#") || startsWith(at, "&quot;");
}

function isPromisingBackslash(at: usize): bool {
  let code = at + 1;
  for (; byteAt(code) === BACKSLASH; code += 1) if (code - at > MAX_REPEATS) return true;

  // These make any word promising, and reading the word for each of them is slow in a text of nothing else.
  if (byteAt(code) === SLASH || isAsciiEscape(code)) return true;
  return hasPromisingNeighbours(at, code) && isPromisingWord(at, code);
}

function hasPromisingNeighbours(at: usize, code: usize): bool {
  if (is(code, SPACING)) return mayStartCredential(code + 1);
  if (isQuote(code)) return followsAssignment(at) && isValue(code + 1);
  if (byteAt(code) === LETTER_X) return mayStartCredential(code + 3);
  if (byteAt(code) === LETTER_U) return mayStartCredential(code + 5);
  return false;
}

/** Whether a word is an assignment, a URL, or less regular than a name in code. */
function mayStartCredential(start: usize): bool {
  const length = count(start, TOKEN, LONG_TOKEN);
  if (length < MIN_TOKEN) return false;
  if (length === LONG_TOKEN) return true;

  let hints = 0;
  for (let at = start; at < start + length; at += 1) {
    if (is(at, ASSIGNS)) return true;
    hints += i32(is(at, TOKEN_HINT));
  }
  return hints >= 4 || byteAt(start + length) === BACKSLASH;
}

function followsAssignment(at: usize): bool {
  let before = at - 1;
  for (; byteAt(before) === SPACE; before -= 1) if (at - before > MAX_REPEATS) return true;
  return is(before, ASSIGNS);
}

function isValue(start: usize): bool {
  for (let at = start; at < start + MIN_VALUE; at += 1) {
    if (!isWordByte(at)) return false;
  }
  return true;
}
