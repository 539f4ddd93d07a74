// All that the host knows about parts. A part is a value that any extension point may pass, as it may a stream.
// Sent as a plain object it would be slow, and `parse` could not take a content type of the other side.
//
// On the wire a part is its path, type and size, and one function that reads it. If its owner has decoded its
// text already, a small text is attached, which saves most scanners a round trip.

import type { IContentType, IPart } from "@partwise/contracts/scan";
import { PEEK_UTF8, propertyOf } from "@partwise/internal";
import { captureContext, runIn } from "../services/caller-context.js";
import { streamIn } from "../services/stream-in.js";
import { asCount, asList, asText } from "./check-field.js";
import type { Callable, Imports, RemoteFunction } from "./references.js";

const METHODS = ["bytes", "read", "stream", "text", "utf8", "parse"];
const MAX_ATTACHED_BYTES = 256 * 1024;

/** Whether a value has the shape of a part. */
export function isPart(value: object): value is IPart {
  return (
    "mediaType" in value &&
    "path" in value &&
    METHODS.every((name) => typeof Reflect.get(value, name) === "function")
  );
}

/** Whether this is the method of a part provider. It gives a stream, so it need not be `async` to cross. */
export function isPartProviderMethod(name: string): boolean {
  return name === "parts";
}

/** A part's fields on the wire. */
export function encodePart(
  part: IPart,
  exportFunction: (target: Callable) => number,
  attach: (bytes: Uint8Array) => unknown,
): unknown[] {
  const peek = propertyOf(part, PEEK_UTF8);
  const utf8: unknown = typeof peek === "function" ? peek.call(part) : undefined;
  const attached = utf8 instanceof Uint8Array && utf8.length <= MAX_ATTACHED_BYTES ? attach(utf8) : null;

  // A part belongs to the call that got it, so its reads take that call's context and need no tracking.
  const context = captureContext();
  const read = (method: string, offset: number, length: number): unknown =>
    runIn(context, () => {
      if (method === "read") return part.read(offset, length);
      if (method === "stream") return streamIn(context, part.stream());
      return method === "utf8" ? part.utf8() : part.bytes();
    });
  return [exportFunction(read), part.path, part.mediaType, part.size, attached];
}

/** Undoes {@link encodePart}. */
export function decodePart(
  [id, path, mediaType, size, attached]: unknown[],
  imports: Imports,
  decodeValue: (data: unknown) => unknown,
): IPart {
  return new RemotePart(
    asList(path).map(asText),
    asText(mediaType),
    size === null ? undefined : asCount(size),
    imports.get(asCount(id)),
    decodeValue(attached),
  );
}

/** A part of the other side. It parses on this side, so a content type may give any value at all. */
class RemotePart implements IPart {
  readonly path: readonly string[];
  readonly mediaType: string;
  readonly size: number | undefined;

  readonly #ask: RemoteFunction;
  readonly #results: Map<string, Promise<unknown>> = new Map();

  constructor(
    path: readonly string[],
    mediaType: string,
    size: number | undefined,
    ask: RemoteFunction,
    utf8: unknown,
  ) {
    this.path = path;
    this.mediaType = mediaType;
    this.size = size;
    this.#ask = ask;
    if (utf8 instanceof Uint8Array) this.#results.set("utf8", Promise.resolve(utf8));
  }

  bytes(): Promise<Uint8Array> {
    return this.#once("bytes", () => this.#ask("bytes").then(asBytes));
  }

  read(offset: number, length: number): Promise<Uint8Array> {
    return this.#ask("read", offset, length).then(asBytes);
  }

  async *stream(): AsyncGenerator<Uint8Array> {
    for await (const chunk of this.#ask("stream")) yield asBytes(chunk);
  }

  utf8(): Promise<Uint8Array> {
    return this.#once("utf8", () => this.#ask("utf8").then(asBytes));
  }

  text(): Promise<string> {
    return this.#once("text", async () => {
      const { buffer, byteOffset, length } = await this.utf8();
      return Buffer.from(buffer, byteOffset, length).toString();
    });
  }

  parse<Value>(type: IContentType<Value>): Promise<Value> {
    return this.#once(`parse ${type.id}`, async () => type.parse(this));
  }

  #once<Value>(key: string, produce: () => Promise<Value>): Promise<Value> {
    const result = this.#results.get(key) ?? produce();
    this.#results.set(key, result);

    // One key always has the same producer, or one that promises the same type.
    return result as Promise<Value>;
  }
}

function asBytes(value: unknown): Uint8Array {
  if (value instanceof Uint8Array) return value;
  throw new TypeError("a part gave something other than bytes");
}
