import { isUtf8 } from "node:buffer";

const SAMPLE_BYTES = 4096;

/** With fewer non-ASCII bytes than this, a code page cannot be detected reliably. */
const MIN_NON_ASCII_BYTES = 8;
const MIN_CONFIDENCE = 20;

/** Converts ASCII-compatible text to UTF-8. Text that is not UTF-8 is decoded with its most likely code page. */
export async function narrowToUtf8(bytes: Buffer): Promise<Buffer> {
  if (isUtf8(bytes)) return bytes;
  return Buffer.from(decodeDamagedUtf8(bytes) ?? (await decodeByGuess(bytes)) ?? decodeWestern(bytes));
}

/** Decodes as Windows-1252. This is the fallback, because it keeps the ASCII characters of any code page. */
export function decodeWestern(bytes: Buffer): string {
  // Without `stream`, some Node releases decode this label as Latin-1.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

/** Decodes as UTF-8, unless invalid sequences outnumber the valid non-ASCII characters. */
function decodeDamagedUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString();
  let balance = 0;

  for (let at = 0; at < text.length; at += 1) {
    const unit = text.charCodeAt(at);
    if (unit > 0x7f) balance += unit === 0xfffd ? -1 : 1;
  }
  return balance >= 0 ? text : undefined;
}

/** Detects the code page only if there are runs of non-ASCII bytes. Western text has mostly single ones. */
async function decodeByGuess(bytes: Buffer): Promise<string | undefined> {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const excerpt = bytes.toString("latin1", first, first + SAMPLE_BYTES);
  const runs = excerpt.match(/[\x80-\xff]{2,}/g) ?? [];
  if (runs.join("").length < MIN_NON_ASCII_BYTES) return undefined;

  // Leave out the surrounding ASCII, often code, because it makes detection less accurate.
  const words = excerpt.match(/(?:[\x80-\xff][@-~]?)+ ?/g) ?? [];
  const sample = Buffer.from(words.join(""), "latin1");

  const { rankCodePages } = await import("./rank-code-pages.js");
  for (const { name, confidence } of rankCodePages(sample)) {
    if (confidence < MIN_CONFIDENCE || name.startsWith("UTF")) continue;
    try {
      return new TextDecoder(name, { fatal: true }).decode(bytes);
    } catch {
      // The text is not valid in this code page, or this Node lacks it: try the next.
    }
  }
  return undefined;
}
