import { type IPart, type IPartProvider, matchesMediaType, unreadable } from "@partwise/contracts";
import { asBuffer, type Content, MemoryContent, SAMPLE_BYTES } from "../content/content.js";
import { Part } from "../content/part.js";
import { Detector } from "../detect/detector.js";
import { KNOWN_CONTAINERS } from "../detect/known-containers.js";

/** One named piece of a composite, for {@link namedParts}. */
export interface NamedPart {
  /** The name of the piece in reported paths. */
  readonly name: string;
  /** The text or bytes of the piece. */
  readonly content: string | Uint8Array;
  /** The media type; by default it is detected from the content and the name. */
  readonly mediaType?: string | undefined;
}

/** One range of bytes in a composite, for {@link blockParts}. */
export interface Block {
  /** Where the block starts in the source, in bytes from 0. */
  readonly offset: number;
  /** The size of the block in bytes. */
  readonly length: number;
  /** The name of the block in reported paths; the default has the form `"bytes 0-99"`. */
  readonly name?: string | undefined;
  /** The media type; by default it is detected from the content and the name. */
  readonly mediaType?: string | undefined;
}

/** Anything that can be read at an offset. */
export interface BlockSource {
  /** Returns `length` bytes from `offset`, or fewer at the end of the source. */
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>;
}

/** Adapts a composite of named pieces. `parts` is called for each pass, and may fetch them one by one. */
export function namedParts(
  name: string,
  parts: () => Iterable<NamedPart> | AsyncIterable<NamedPart>,
): IPartProvider {
  return providerOf(name, parts, (part) => ({ ...part, content: new MemoryContent(part.content) }));
}

/** Adapts a composite whose pieces are given by offset and length. A block is read only as far as needed. */
export function blockParts(
  name: string,
  source: Uint8Array | BlockSource,
  blocks: () => Iterable<Block> | AsyncIterable<Block>,
): IPartProvider {
  const reader: BlockSource =
    source instanceof Uint8Array
      ? { read: (offset, length) => source.subarray(offset, offset + length) }
      : source;

  async function* checkedBlocks(): AsyncGenerator<Block> {
    for await (const block of blocks()) {
      const { offset, length } = block;
      if (![offset, length].every((count) => Number.isSafeInteger(count) && count >= 0)) {
        throw unreadable("corrupt", `a block needs whole numbers from 0, got ${offset} and ${length}`);
      }
      yield block;
    }
  }

  return providerOf(name, checkedBlocks, (block) => ({
    name: block.name ?? `bytes ${block.offset}-${block.offset + block.length - 1}`,
    mediaType: block.mediaType,
    content: {
      size: block.length,
      async read(offset, length) {
        const wanted = Math.min(length, block.length - offset);
        const bytes = await reader.read(block.offset + offset, wanted);
        if (bytes.length === 0 && wanted > 0)
          throw unreadable("corrupt", "the block reaches past the end of its source");
        return asBuffer(bytes);
      },
    },
  }));
}

function providerOf<Item>(
  root: string,
  items: () => Iterable<Item> | AsyncIterable<Item>,
  open: (item: Item) => { name: string; mediaType?: string | undefined; content: Content },
): IPartProvider {
  const detector = new Detector(KNOWN_CONTAINERS);

  async function guessType(name: string, content: Content): Promise<string> {
    // Ignore a read error here. It is reported when the part is scanned.
    const head = await content.read(0, SAMPLE_BYTES).catch(() => Buffer.alloc(0));
    const { guesses, defaultType } = detector.detect({ name, head, isText: false });
    return guesses[0] ?? defaultType;
  }

  return {
    async *parts(accepts = ["*"]): AsyncGenerator<IPart> {
      for await (const item of items()) {
        const { name, mediaType, content } = open(item);
        const type = mediaType ?? (await guessType(name, content));
        if (matchesMediaType(type, accepts)) yield new Part([root, name], type, content);
      }
    },
  };
}
