import { type IContentType, type IPart, unreadable } from "@partwise/contracts";
import { PEEK_UTF8 } from "@partwise/internal";
import { toUtf8 } from "../encoding/to-utf8.js";
import { type Content, chunksOf } from "./content.js";
import { OneShotStream } from "./one-shot-stream.js";

/** No plugin gets more than this in one piece. */
const MAX_READ_MIB = 256;

/** A part that reads, decodes and parses its content once, and shares the result among plugins. */
export class Part implements IPart {
  readonly path: readonly string[];
  readonly mediaType: string;
  readonly size: number | undefined;

  #content: Content | OneShotStream | undefined;
  #bytes: Promise<Buffer> | undefined;
  #utf8: Promise<Buffer> | undefined;
  #decoded: Buffer | undefined;
  #text: Promise<string> | undefined;
  #parsed: Map<string, Promise<unknown>> | undefined;

  constructor(path: readonly string[], mediaType: string, content: Content | OneShotStream) {
    this.path = path;
    this.mediaType = mediaType;
    this.size = content instanceof OneShotStream ? undefined : content.size;
    this.#content = content;
  }

  bytes(): Promise<Buffer> {
    this.#bytes ??= this.read(0, Number.MAX_SAFE_INTEGER);
    return this.#bytes;
  }

  async read(offset: number, length: number): Promise<Buffer> {
    if (!Number.isInteger(offset) || !Number.isInteger(length) || offset < 0 || length < 0) {
      throw new RangeError(`read() needs whole numbers from 0, got ${offset} and ${length}`);
    }

    const content = this.#open();
    if (content instanceof OneShotStream) throw new Error("a sequential extractor may only call stream()");

    const available = Math.max(0, Math.min(length, content.size - offset));
    if (available > MAX_READ_MIB * 1024 * 1024) {
      throw unreadable("limit", `the part is over ${MAX_READ_MIB} MiB, too large to be read in one piece`);
    }
    return content.read(offset, available);
  }

  stream(): AsyncIterable<Uint8Array> {
    const content = this.#open();
    return content instanceof OneShotStream ? content.stream() : chunksOf(content);
  }

  utf8(): Promise<Buffer> {
    this.#utf8 ??= this.#readUtf8();
    return this.#utf8;
  }

  text(): Promise<string> {
    this.#text ??= this.utf8().then((bytes) => bytes.toString());
    return this.#text;
  }

  /** The host sends this along to an isolated plugin, which saves it a round trip. It reads nothing. */
  [PEEK_UTF8](): Buffer | undefined {
    return this.#decoded;
  }

  parse<Value>(type: IContentType<Value>): Promise<Value> {
    this.#parsed ??= new Map();
    const parsed = this.#parsed.get(type.id) ?? (async () => type.parse(this))();
    this.#parsed.set(type.id, parsed);

    // Content types with the same id promise the same type of value.
    return parsed as Promise<Value>;
  }

  /** Drops the content, so that it can be freed even if a plugin keeps the part. */
  release(): void {
    this.#content = undefined;
    this.#bytes = undefined;
    this.#utf8 = undefined;
    this.#decoded = undefined;
    this.#text = undefined;
    this.#parsed = undefined;
  }

  protected decode(bytes: Buffer): Promise<Buffer> {
    return toUtf8(bytes);
  }

  async #readUtf8(): Promise<Buffer> {
    const buffer = this.#content instanceof OneShotStream ? undefined : this.#content?.buffer;
    this.#decoded = await this.decode(buffer ?? (await this.bytes()));
    return this.#decoded;
  }

  #open(): Content | OneShotStream {
    if (!this.#content) throw new Error("the part was used after the call that received it had ended");
    return this.#content;
  }
}
