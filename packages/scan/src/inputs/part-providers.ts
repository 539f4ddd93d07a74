import { type IPart, type IPartProvider, matchesMediaType, unreadable } from "@partwise/contracts";
import { asBuffer, type Content, MemoryContent, SAMPLE_BYTES } from "../content/content.js";
import { Part } from "../content/part.js";
import { Detector } from "../detect/detector.js";
import { KNOWN_CONTAINERS } from "../detect/known-containers.js";

/** One piece of a composite that hands out its pieces by name. */
export interface NamedPart {
  readonly name: string;
  readonly content: string | Uint8Array;
  readonly mediaType?: string | undefined;
}

/** One piece of a composite that is a run of bytes with a table of contents. */
export interface Block {
  readonly offset: number;
  readonly length: number;
  /** The default is `"bytes 0-99"`. */
  readonly name?: string | undefined;
  readonly mediaType?: string | undefined;
}

/** Anything that can be read at an offset. */
export interface BlockSource {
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
    // A part that cannot be read says so when it is read.
    const head = await content.read(0, SAMPLE_BYTES).catch(() => Buffer.alloc(0));
    const { guesses, defaultType } = detector.detect({
      name,
      head,
      tail: undefined,
      declared: undefined,
      isText: false,
    });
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
