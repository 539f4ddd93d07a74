import { byteClass } from "./byte-class.js";

/** How many decoded bytes {@link mayOpen} looks at. */
export const OPENING_BYTES = 18;

const GZIP = "\x1f\x8b\x08";
const MAGICS = [
  "PK\x03\x04",
  "%PDF-",
  "7z\xbc\xaf\x27\x1c",
  "\xfd7zXZ\0",
  "\x28\xb5\x2f\xfd",
  "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
];

/** The first three bytes of each kind of container, as a number. */
export const LEADS = new Set([...MAGICS, GZIP, "BZh"].map((magic) => leadOf(Buffer.from(magic, "latin1"))));

const PRINTABLE = byteClass(/[\t-\r -~]/);
const ESCAPE = 0x1b;

/** A quick first test, which nearly all random data fails. */
export function mayOpen(bytes: Buffer): boolean {
  return LEADS.has(leadOf(bytes)) || isMostlyText(bytes, OPENING_BYTES, 3);
}

/** Whether the start of a payload reads as text, in UTF-8, UTF-16 or a Western code page. */
export function isText(sample: Buffer): boolean {
  return isMostlyText(sample, sample.length, sample.length / 10);
}

/** Whether a payload starts like a container. The shortest magic number gets a further check. */
export function isContainer(sample: Buffer): boolean {
  const head = sample.toString("latin1");
  if (head.startsWith(GZIP)) return inflates(sample);

  return (
    MAGICS.some((magic) => head.startsWith(magic)) ||
    /^BZh\d1AY&SY/.test(head) ||
    head.startsWith("ustar", 257)
  );
}

/** How many bytes at the start are printable UTF-8. */
export function textLength(bytes: Buffer): number {
  let at = 0;
  for (let width = characterWidth(bytes, 0); width > 0; width = characterWidth(bytes, at)) at += width;
  return at;
}

function isMostlyText(bytes: Buffer, end: number, allowed: number): boolean {
  let penalty = 0;

  for (let at = 0; at < end && penalty <= allowed; ) {
    const width = characterWidth(bytes, at);
    if (width === 0) penalty += (bytes[at] ?? 0) < 0x80 ? 2 : 1;
    at += width || 1;
  }
  return penalty <= allowed || isUtf16(bytes, end);
}

function isUtf16(bytes: Buffer, end: number): boolean {
  const mark = leadOf(bytes) >> 8;
  if (mark === 0xfffe || mark === 0xfeff) return bytes.subarray(2, end).includes(0);

  if (bytes[0] !== 0 && bytes[1] !== 0) return false;

  const high = bytes[0] === 0 ? 0 : 1;
  let others = 0;
  for (let at = 0; at + 1 < end && others * 8 <= end; at += 2) {
    if (bytes[at + high] !== 0 || !PRINTABLE[bytes[at + 1 - high] ?? 0]) others += 1;
  }
  return others * 8 <= end;
}

/** The length of the printable character at a place, or 0 if there is none. */
function characterWidth(bytes: Buffer, at: number): number {
  if (at >= bytes.length) return 0;

  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return lead === ESCAPE ? 1 : (PRINTABLE[lead] ?? 0);
  if (lead < 0xc2 || lead > 0xf4) return 0;

  const width = Math.clz32(~lead << 24);
  const end = Math.min(at + width, bytes.length);
  for (let next = at + 1; next < end; next += 1) if (((bytes[next] ?? 0) & 0xc0) !== 0x80) return 0;
  return end - at;
}

function inflates(sample: Buffer): boolean {
  const system = sample[9] ?? 0;
  if (system > 19 && system !== 255) return false;

  try {
    // Without its last bytes a whole file has no checksum, which is for the gzip extractor to judge.
    // Loaded here, since few scans get this far and every start would pay for it.
    const { constants, gunzipSync } = process.getBuiltinModule("node:zlib");
    return gunzipSync(sample.subarray(0, -8), { finishFlush: constants.Z_SYNC_FLUSH }).length > 0;
  } catch {
    return false;
  }
}

function leadOf(bytes: Buffer): number {
  return ((bytes[0] ?? 0) << 16) | ((bytes[1] ?? 0) << 8) | (bytes[2] ?? 0);
}
