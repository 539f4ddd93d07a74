import { type IContentType, unreadable } from "@partwise/contracts";
import { MemoryContent } from "../content/content.js";
import { Part } from "../content/part.js";
import { advance, type Position, TEXT_START } from "./position.js";
import { characterStart, utf8Stream } from "./utf8-stream.js";

const WINDOW_BYTES = 2 * 1024 * 1024;

/** A scanner sees at least this many bytes before and after the start of any reported match. */
const MARGIN_BYTES = 64 * 1024;

/** A part that holds a text, or a piece of one, and its place in the whole. */
export interface TextWindow {
  readonly part: Part;
  readonly origin: Position;
  /** A match is reported only if it starts in this range of UTF-8 bytes. Neighbouring windows cover the rest. */
  readonly ownStart: number;
  readonly ownEnd: number;
}

/** Whether a range starts before this window's own range and was cut off by the end of the previous window. */
export function isContinuedIn({ ownStart }: TextWindow, start: number, end: number): boolean {
  return start < ownStart && end > ownStart + MARGIN_BYTES;
}

/** A single window that covers a whole part. */
export function wholeWindow(part: Part): TextWindow {
  return { part, origin: TEXT_START, ownStart: 0, ownEnd: Number.POSITIVE_INFINITY };
}

/** Cuts a text that is too large for memory into overlapping windows. */
export async function* windowsOf(whole: Part): AsyncGenerator<TextWindow> {
  let chunks: Buffer[] = [];
  let size = 0;
  let origin = TEXT_START;
  let ownStart = 0;

  const windowOn = (bytes: Buffer, ownEnd: number): TextWindow => {
    const part = new WindowPart(whole.path, whole.mediaType, new MemoryContent(bytes));
    return { part, origin, ownStart, ownEnd };
  };

  for await (const chunk of utf8Stream(whole.stream())) {
    chunks.push(chunk);
    size += chunk.length;
    if (size < WINDOW_BYTES) continue;

    const bytes = Buffer.concat(chunks);
    const ownEnd = characterStart(bytes, size - MARGIN_BYTES);
    yield windowOn(bytes, ownEnd);

    const nextStart = characterStart(bytes, ownEnd - MARGIN_BYTES);
    origin = advance(origin, bytes, 0, nextStart);
    ownStart = ownEnd - nextStart;
    chunks = [bytes.subarray(nextStart)];
    size -= nextStart;
  }
  yield windowOn(Buffer.concat(chunks), Number.POSITIVE_INFINITY);
}

class WindowPart extends Part {
  override async parse<Value>(type: IContentType<Value>): Promise<Value> {
    const message = `the text came in pieces, so it cannot be parsed as ${type.id}; the scanner must declare "whole: true"`;
    throw unreadable("limit", message);
  }

  protected override async decode(bytes: Buffer): Promise<Buffer> {
    return bytes;
  }
}
