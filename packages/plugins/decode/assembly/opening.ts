// The first test of a payload. It must pass all that `mayOpen` in src/decode/payload.ts passes.
import { base64Value, byteAt, hexValue } from "./bytes";
import { inRange } from "./simd";

/** How many decoded bytes are looked at. */
export const OPENING_BYTES: usize = 18;

const MAX_PENALTY: u32 = 3;
const MIN_UTF16_ZEROS: u32 = 7;

/** The decoded bytes, and one to spare because three are stored as four. */
const OPENING = memory.data(i32(OPENING_BYTES) + 1);
const END = OPENING + OPENING_BYTES;

/** For each first byte of a container's magic, the second. No magic has a 0 there. */
const MAGICS = memory.data(256);

/** Lets through the payloads that start with two bytes. It traps if another magic has the same first one. */
export function addMagic(first: u8, second: u8): void {
  assert(load<u8>(MAGICS + first) === 0);
  store<u8>(MAGICS + first, second);
}

/** Whether the base64 at a place may be text or a container. */
export function mayOpenAsBase64(start: usize): bool {
  for (let from = start, to = OPENING; to < END; from += 4, to += 3) {
    const group = (pairAt(from) << 12) | pairAt(from + 2);
    store<u32>(to, bswap(group << 8));
  }
  return mayOpen();
}

/** Whether the hex at a place may be text or a container. */
export function mayOpenAsHex(start: usize): bool {
  for (let from = start, to = OPENING; to < END; from += 2, to += 1) {
    store<u8>(to, (hexValue(from) << 4) | hexValue(from + 1));
  }
  return mayOpen();
}

function pairAt(at: usize): u32 {
  return (base64Value(at) << 6) | base64Value(at + 1);
}

function mayOpen(): bool {
  const first = byteAt(OPENING);
  const second = byteAt(OPENING + 1);
  if (second !== 0 && byteAt(MAGICS + first) === second) return true;

  const mayBeByteOrderMark = first >= 0xfe && second >= 0xfe;
  return mayBeByteOrderMark || popcnt(mask(0, 0)) >= MIN_UTF16_ZEROS || isMostlyText();
}

/** A control character adds 2 to the penalty, and a byte outside any UTF-8 character adds 1. */
function isMostlyText(): bool {
  const controls = mask(0x00, 0x08) | mask(0x0e, 0x1a) | mask(0x1c, 0x1f) | mask(0x7f, 0x7f);
  const penalty: u32 = 2 * popcnt(controls);
  return penalty <= MAX_PENALTY && penalty + popcnt(mask(0x80, 0xff) & ~multibyteMask()) <= MAX_PENALTY;
}

/** A bit for each byte of a UTF-8 character beyond ASCII. The last one may be cut off. */
function multibyteMask(): u32 {
  const tails = mask(0x80, 0xbf) | (u32.MAX_VALUE << u32(OPENING_BYTES));
  const twos = mask(0xc2, 0xdf) & (tails >> 1);
  const threes = mask(0xe0, 0xef) & (tails >> 1) & (tails >> 2);
  const fours = mask(0xf0, 0xf4) & (tails >> 1) & (tails >> 2) & (tails >> 3);

  // Each product spreads the bit of a first byte over its whole character.
  return (twos * 0b11) | (threes * 0b111) | (fours * 0b1111);
}

/** A bit for each decoded byte within a range, from two loads that overlap. */
function mask(first: u32, last: u32): u32 {
  const head = inRange(v128.load(OPENING), first, last);
  const tail = inRange(v128.load(END - 16), first, last);
  return head | (tail << u32(OPENING_BYTES - 16));
}
