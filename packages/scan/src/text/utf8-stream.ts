import { asBuffer } from "../content/content.js";
import { narrowToUtf8 } from "../encoding/narrow-to-utf8.js";
import { decodeWide, dropBom, type WideEncoding, wideEncodingOf } from "../encoding/to-utf8.js";

/** Enough bytes to detect the encoding from the first chunk. */
const MIN_CHUNK_BYTES = 64 * 1024;

/** Turns a stream of text in any encoding into chunks of UTF-8 that each hold whole characters. */
export async function* utf8Stream(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let pending: Buffer = Buffer.alloc(0);
  let wide: WideEncoding | undefined;
  let isFirst = true;

  async function convert(isLast: boolean): Promise<Buffer> {
    if (isFirst) wide = wideEncodingOf(pending);

    const end = isLast ? pending.length : completeLength(pending, wide);
    const complete = pending.subarray(0, end);
    pending = pending.subarray(end);

    const stripBom = isFirst ? dropBom : (bytes: Buffer): Buffer => bytes;
    isFirst = false;
    return wide ? stripBom(Buffer.from(decodeWide(complete, wide))) : narrowToUtf8(stripBom(complete));
  }

  for await (const chunk of chunks) {
    pending = pending.length === 0 ? asBuffer(chunk) : Buffer.concat([pending, chunk]);
    if (pending.length >= MIN_CHUNK_BYTES) yield convert(false);
  }
  yield convert(true);
}

/** Steps back from an offset in UTF-8 to the start of a character. */
export function characterStart(bytes: Buffer, offset: number): number {
  let at = offset;
  while (at > offset - 3 && at > 0 && ((bytes[at] ?? 0) & 0xc0) === 0x80) at -= 1;
  return at;
}

/** A line end is a safe place to cut in any code page. If there is none near the end, assume UTF-8. */
function narrowLength(bytes: Buffer): number {
  const tailStart = bytes.length - MIN_CHUNK_BYTES / 16;
  const lineEnd = bytes.subarray(tailStart).lastIndexOf("\n");
  if (lineEnd !== -1) return tailStart + lineEnd + 1;

  return (bytes.at(-1) ?? 0) < 0x80 ? bytes.length : characterStart(bytes, bytes.length - 1);
}

function completeLength(bytes: Buffer, wide: WideEncoding | undefined): number {
  const { length } = bytes;
  if (!wide) return narrowLength(bytes);
  if (wide.startsWith("utf-32")) return length - (length % 4);

  const even = length - (length % 2);
  const high = bytes[wide === "utf-16le" ? even - 1 : even - 2] ?? 0;
  return (high & 0xfc) === 0xd8 ? even - 2 : even;
}
