import { closeSync, readSync } from "node:fs";
import type { Content } from "./content.js";

/** Reads a range of an open file. Reads are synchronous: for cached files that is several times quicker. */
export function readRange(descriptor: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);

  let filled = 0;
  while (filled < length) {
    const count = readSync(descriptor, buffer, filled, length - filled, position + filled);
    if (count === 0) return buffer.subarray(0, filled);
    filled += count;
  }
  return buffer;
}

/** Owns a file descriptor, and reads ranges of the file until it is closed. */
export class OpenFile {
  readonly descriptor: number;
  #isClosed = false;

  constructor(descriptor: number) {
    this.descriptor = descriptor;
  }

  /** A range of the file as content. */
  range(start: number, size: number): Content {
    return {
      size,
      read: async (offset, length) => {
        // The descriptor's number may by now belong to another file.
        if (this.#isClosed) throw new Error("the part was used after the call that received it had ended");
        return readRange(this.descriptor, start + offset, Math.max(0, Math.min(length, size - offset)));
      },
    };
  }

  close(): void {
    if (!this.#isClosed) closeSync(this.descriptor);
    this.#isClosed = true;
  }
}
