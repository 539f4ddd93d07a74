// Tests of 16 bytes at once.
import { DIGIT, HEX, isOfClass, MARK, SEPARATOR } from "./bytes";

/** How many bytes {@link members} tests. */
export const BLOCK: usize = 32;

const LANES: u32 = 16;

/** For the high half of an ASCII byte, its bit in a set. */
const HIGH_BITS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);

/** The set of base64's digits. */
export const DIGITS = memory.data(16);
/** The set of hex digits. */
export const HEX_DIGITS = memory.data(16);
/** The set of the digits that divide paths and names. */
export const SEPARATORS = memory.data(16);
/** The set of the bytes that start an escape. */
export const MARKS = memory.data(16);

writeSet(DIGITS, DIGIT);
writeSet(HEX_DIGITS, HEX);
writeSet(SEPARATORS, SEPARATOR);
writeSet(MARKS, MARK);

/** A bit for each of the 32 bytes from a place that is in a set. */
export function members(at: usize, set: usize): u32 {
  return ~(nonMembers(v128.load(at), set) | (nonMembers(v128.load(at, 16), set) << LANES));
}

/** How many bytes in a row are in a set. It stops counting once it has reached `most`. */
export function span(start: usize, set: usize, most: usize): usize {
  let length: usize = 0;

  for (let step = BLOCK; step === BLOCK && length < most; length += step) {
    step = ctz(~members(start + length, set));
  }
  return length;
}

/** A bit for each byte within a range. That is moved to the top of the signed bytes, so one comparison does. */
export function inRange(bytes: v128, first: u32, last: u32): u32 {
  const moved = i8x16.add(bytes, i8x16.splat(i8(127 - last)));
  return i8x16.bitmask(i8x16.gt_s(moved, i8x16.splat(i8(126 - last + first))));
}

/** Writes a class as a set: for each low half of a byte, a bit for each high half that makes a member. */
function writeSet(set: usize, byteClass: u32): void {
  for (let byte: u32 = 0; byte < 0x80; byte += 1) {
    const entry = set + (byte % LANES);
    if (isOfClass(byte, byteClass)) store<u8>(entry, load<u8>(entry) | load<u8>(HIGH_BITS + byte / LANES));
  }
}

function nonMembers(bytes: v128, set: usize): u32 {
  const half = i8x16.splat(0x0f);
  const low = v128.and(bytes, half);
  const high = v128.and(i16x8.shr_u(bytes, 4), half);
  const found = v128.and(i8x16.swizzle(v128.load(set), low), i8x16.swizzle(v128.load(HIGH_BITS), high));
  return i8x16.bitmask(i8x16.eq(found, i8x16.splat(0)));
}
