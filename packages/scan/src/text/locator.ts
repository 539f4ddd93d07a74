import type { Span } from "@partwise/contracts";
import { advance, type Position } from "./position.js";
import type { TextWindow } from "./text-window.js";
import { characterStart } from "./utf8-stream.js";

/** An item whose span has been found in a window. `start` and `end` count UTF-8 bytes. */
export interface Located<Item> {
  readonly item: Item;
  readonly start: number;
  readonly end: number;
  readonly position: Position;
  /** False if it starts in a range that belongs to a neighbouring window. */
  readonly isOwned: boolean;
}

/** Finds positions in one window. It continues from the last position, so sorted spans need only one pass. */
export class Locator {
  readonly #window: TextWindow;
  readonly utf8: Buffer;
  #byte = 0;
  #position: Position;

  constructor(window: TextWindow, utf8: Buffer) {
    this.#window = window;
    this.utf8 = utf8;
    this.#position = window.origin;
  }

  async locate<Item>(item: Item, span: Span): Promise<Located<Item>> {
    const text = span.unit === "utf8" ? undefined : await this.#window.part.text();
    const length = text?.length ?? this.utf8.length;
    if (span.start > length)
      throw new RangeError(`offset ${span.start} is past the end of the text (${length})`);

    // An offset inside a character would shift every later place.
    const first = text === undefined ? characterStart(this.utf8, span.start) : pairStart(text, span.start);

    const { origin, ownStart, ownEnd } = this.#window;
    const reached = text === undefined ? this.#byte : this.#position.offset - origin.offset;
    if (first < reached) {
      this.#byte = 0;
      this.#position = origin;
      return this.locate(item, span);
    }

    const bytesBetween = (from: number, to: number): number =>
      text === undefined ? to - from : Buffer.byteLength(text.slice(from, to));
    const start = this.#byte + bytesBetween(reached, first);
    this.#position = advance(this.#position, this.utf8, this.#byte, start);
    this.#byte = start;

    const end = start + bytesBetween(first, Math.min(span.end, length));
    return { item, start, end, position: this.#position, isOwned: start >= ownStart && start < ownEnd };
  }
}

/** Steps back from the second half of a surrogate pair. */
function pairStart(text: string, offset: number): number {
  return (text.charCodeAt(offset) & 0xfc00) === 0xdc00 ? offset - 1 : offset;
}
