import type { FolderEntry } from "./read-sources.js";
import { SiteError } from "./site-error.js";

/** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. Its lines end in `\n`. */
export function decodeText({ path, content }: FolderEntry): string {
  try {
    const text = new TextDecoder(encodingOf(content), { fatal: true }).decode(content);
    // UTF-16 without a mark can pass for UTF-8, but then it is full of zeros.
    if (!text.includes("\0")) return text.replace(/\r\n?/g, "\n");
  } catch {
    // The error below names the file.
  }
  throw new SiteError(`${path} is neither UTF-8 nor UTF-16 with a byte-order mark. Save it as UTF-8.`);
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}
