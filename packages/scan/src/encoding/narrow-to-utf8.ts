import { isUtf8 } from "node:buffer";

const SAMPLE_BYTES = 4096;

/** With fewer bytes outside ASCII, any guess would be chance. */
const MIN_NON_ASCII_BYTES = 8;
const MIN_CONFIDENCE = 20;

/** Text in which ASCII stands for itself, as UTF-8: sound UTF-8 as it is, and all else by its likeliest code page. */
export async function narrowToUtf8(bytes: Buffer): Promise<Buffer> {
  if (isUtf8(bytes)) return bytes;
  return Buffer.from(decodeDamagedUtf8(bytes) ?? (await decodeByGuess(bytes)) ?? decodeWestern(bytes));
}

/** Windows-1252 keeps the ASCII of any code page, so it is the guess of last resort. */
export function decodeWestern(bytes: Buffer): string {
  // Without `stream`, some Node releases decode this label as Latin-1.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

/** The text, if it is UTF-8 with more sound characters than damage. */
function decodeDamagedUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString();
  let balance = 0;

  for (let at = 0; at < text.length; at += 1) {
    const unit = text.charCodeAt(at);
    if (unit > 0x7f) balance += unit === 0xfffd ? -1 : 1;
  }
  return balance >= 0 ? text : undefined;
}

/** Western text has its accents between plain letters. Only runs of other bytes call for a detector. */
async function decodeByGuess(bytes: Buffer): Promise<string | undefined> {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const excerpt = bytes.toString("latin1", first, first + SAMPLE_BYTES);
  const runs = excerpt.match(/[\x80-\xff]{2,}/g) ?? [];
  if (runs.join("").length < MIN_NON_ASCII_BYTES) return undefined;

  // The ASCII around them, which is often code, would only drown them out.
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
