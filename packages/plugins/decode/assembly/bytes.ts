// Places are addresses in memory. Outside the text every byte is 0, which is of no class.

/** A digit of base64, in either alphabet. */
export const DIGIT: u32 = 1;
/** A digit of hex. */
export const HEX: u32 = 2;
/** A digit of base64 that also divides paths and names. */
export const SEPARATOR: u32 = 4;
/** What tokens, URLs and assignments are made of. */
export const TOKEN: u32 = 8;
/** What is commoner in a token than in a name. */
export const TOKEN_HINT: u32 = 16;
/** The last byte of an assignment's operator. */
export const ASSIGNS: u32 = 32;
/** The letter of an escaped line break or tab. */
export const SPACING: u32 = 64;
/** What ends a word, beside spaces and controls. */
const DELIMITER: u32 = 128;
/** What an escape starts with. */
export const MARK: u32 = 256;

/** The byte that starts an escape in JSON and in source code. */
export const BACKSLASH: u32 = 0x5c;
/** The byte that starts an escape in a URL. */
export const PERCENT: u32 = 0x25;
/** The byte that starts a character reference. */
export const AMPERSAND: u32 = 0x26;
/** The first byte after the controls. */
export const SPACE: u32 = 0x20;
/** A digit of base64 that JSON may escape. */
export const SLASH: u32 = 0x2f;
/** The letter of an escape with four hex digits. */
export const LETTER_U: u32 = 0x75;
/** The letter of an escape with two hex digits, and of the mark `0x`. */
export const LETTER_X: u32 = 0x78;

const NUMERALS = "0123456789";
const UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LOWER = "abcdefghijklmnopqrstuvwxyz";
const CLASSES = memory.data(2 * 256);
const VALUES = memory.data(256);

define(NUMERALS, DIGIT | TOKEN | TOKEN_HINT | HEX);
define(UPPER, DIGIT | TOKEN | TOKEN_HINT);
define(LOWER, DIGIT | TOKEN);
define("+/-_", DIGIT | TOKEN | SEPARATOR);
define("abcdefABCDEF", HEX);
define("=.:@%~", TOKEN);
define("_", TOKEN_HINT);
define(":=>", ASSIGNS);
define("nrt", SPACING);
define("\"'`<>\\", DELIMITER);
define("\\%&", MARK);

number(UPPER, 0);
number(LOWER, 26);
number(NUMERALS, 52);
number("+/", 62);
number("-_", 62);

/** The byte at a place. */
export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

/** Whether the byte at a place is of a class. */
export function is(at: usize, byteClass: u32): bool {
  return isOfClass(byteAt(at), byteClass);
}

/** Whether a byte is of a class. */
export function isOfClass(byte: u32, byteClass: u32): bool {
  return (load<u16>(2 * byte, CLASSES) & byteClass) !== 0;
}

/** Whether the byte at a place can be part of a word without an escape. */
export function isWordByte(at: usize): bool {
  return byteAt(at) > SPACE && !is(at, DELIMITER);
}

/** Whether the byte at a place is a single or a double quote. */
export function isQuote(at: usize): bool {
  return byteAt(at) === 0x22 || byteAt(at) === 0x27;
}

/** Whether what follows a backslash names an ASCII character in hex. Tokens are made of those. */
export function isAsciiEscape(code: usize): bool {
  const isShort = byteAt(code) === LETTER_X;
  if (!isShort && !startsWith(code, "u00")) return false;

  const high = byteAt(isShort ? code + 1 : code + 3);
  return high >= 0x30 && high <= 0x37;
}

/** How many bytes in a row are of a class, up to `most`. */
export function count(start: usize, byteClass: u32, most: usize): usize {
  let length: usize = 0;
  while (length < most && is(start + length, byteClass)) length += 1;
  return length;
}

/** Whether an ASCII string stands at a place. */
export function startsWith(at: usize, prefix: string): bool {
  for (let index = 0; index < prefix.length; index += 1) {
    if (byteAt(at + index) !== prefix.charCodeAt(index)) return false;
  }
  return true;
}

/** What the base64 digit at a place is worth. */
export function base64Value(at: usize): u32 {
  return load<u8>(byteAt(at), VALUES);
}

/** What the hex digit at a place is worth. */
export function hexValue(at: usize): u32 {
  const digit = byteAt(at);
  return (digit & 15) + 9 * (digit >> 6);
}

function define(members: string, classes: u32): void {
  for (let index = 0; index < members.length; index += 1) {
    const entry = CLASSES + 2 * members.charCodeAt(index);
    store<u16>(entry, load<u16>(entry) | classes);
  }
}

function number(digits: string, first: i32): void {
  for (let index = 0; index < digits.length; index += 1) {
    store<u8>(VALUES + digits.charCodeAt(index), first + index);
  }
}
