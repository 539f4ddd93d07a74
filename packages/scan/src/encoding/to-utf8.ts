import { narrowToUtf8 } from "./narrow-to-utf8.js";

/** The encodings that use more than one byte for an ASCII character. */
export type WideEncoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

const SAMPLE = 512;

/** Detects UTF-16 and UTF-32 by a byte-order mark, or UTF-16 by the positions of its zero bytes. */
export function wideEncodingOf(bytes: Buffer): WideEncoding | undefined {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32le" : "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "utf-32be";

  const firstZero = bytes.length > SAMPLE * 8 ? bytes.subarray(0, SAMPLE * 8).indexOf(0) : bytes.indexOf(0);
  if (firstZero === -1) return undefined;

  const end = Math.min(bytes.length, SAMPLE * 8) - 1;
  let little = 0;
  let big = 0;
  let narrow = 0;
  for (let at = 0; at < end; at += 2) {
    const unit = bytes.readUInt16LE(at);
    if (unit === 0) return undefined;
    if (unit < 0x100) little += 1;
    else if ((unit & 0xff) === 0) big += 1;
    else if ((unit & 0x8080) === 0) narrow += 1;
  }

  // Many pairs of ASCII characters mean 8-bit text with some zero bytes, such as a process's environment.
  if (narrow > end / 4) return undefined;

  // Any UTF-16 text has spaces, digits and line ends. Their zero bytes are all at even, or all at odd, offsets.
  const enough = Math.max(2, end / 32);
  if (little >= enough && little > big * 8) return "utf-16le";
  return big >= enough && big > little * 8 ? "utf-16be" : undefined;
}

/** Whether content looks like text: its start has few unusual control characters. */
export function looksLikeText(head: Buffer): boolean {
  const wide = wideEncodingOf(head);
  const sample = wide ? Buffer.from(decodeWide(head.subarray(0, SAMPLE * 2), wide)) : head;
  const end = Math.min(sample.length, SAMPLE);

  let controls = 0;
  for (let at = 0; at < end; at += 1) {
    const byte = sample[at] ?? 0;
    if (byte < 0x20 && (byte < 0x07 || (byte > 0x0d && byte !== 0x1b))) controls += 1;
  }
  return controls * 32 <= end;
}

/** Converts text in any encoding to UTF-8 with no byte-order mark. Valid UTF-8 is not copied. */
export function toUtf8(bytes: Buffer): Promise<Buffer> {
  const wide = wideEncodingOf(bytes);
  return wide ? Promise.resolve(dropBom(Buffer.from(decodeWide(bytes, wide)))) : narrowToUtf8(dropBom(bytes));
}

/** Drops UTF-8's byte-order mark. */
export function dropBom(bytes: Buffer): Buffer {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Decodes whole characters, and keeps a byte-order mark. */
export function decodeWide(bytes: Buffer, encoding: WideEncoding): string {
  if (encoding.startsWith("utf-16")) return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);

  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = encoding === "utf-32le" ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}
