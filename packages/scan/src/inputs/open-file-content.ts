import { constants, fstatSync, openSync } from "node:fs";
import { asBuffer, type Content, MAX_MEMORY_BYTES, MemoryContent } from "../content/content.js";
import { OpenFile, readRange } from "../content/open-file.js";
import { NOT_A_FILE } from "./file-problem.js";
import { readSmallFile } from "./read-small-file.js";

/** Files under /proc and the like claim a size of 0 and hold some text. */
const UNSIZED_BYTES = 1024 * 1024;

/**
 * Opens a file as content, or gives its size if that is over `maxSize`. It does not block, in case the file was
 * swapped for a pipe since it was listed.
 */
export function openFileContent(location: string | Uint8Array, maxSize: number): Content | number {
  const path = typeof location === "string" ? location : asBuffer(location);
  const file = new OpenFile(openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)));
  let staysOpen = false;

  try {
    const small = readSmallFile(file.descriptor);
    if (small) return new MemoryContent(small);

    const stats = fstatSync(file.descriptor);
    if (!stats.isFile()) throw new Error(NOT_A_FILE);
    if (stats.size > maxSize) return stats.size;
    if (stats.size <= MAX_MEMORY_BYTES)
      return new MemoryContent(readRange(file.descriptor, 0, stats.size || UNSIZED_BYTES));

    staysOpen = true;
    return { ...file.range(0, stats.size), close: () => file.close() };
  } finally {
    if (!staysOpen) file.close();
  }
}
