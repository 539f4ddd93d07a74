import { readSync } from "node:fs";

const SHARED_BUFFER_BYTES = 1024 * 1024;

/** Files shorter than this are read without asking for their size. */
const SMALL_BYTES = 64 * 1024;

let sharedBuffer: Buffer = Buffer.alloc(0);
let used = 0;

/**
 * Reads an open file whole if it is small, and gives `undefined` if it is not. Most files are, and a `stat` and
 * an allocation for each would cost more than reading it. A slab is never written twice, so the bytes can be kept.
 */
export function readSmallFile(descriptor: number): Buffer | undefined {
  if (sharedBuffer.length - used < SMALL_BYTES) {
    sharedBuffer = Buffer.allocUnsafeSlow(SHARED_BUFFER_BYTES);
    used = 0;
  }

  for (let size = 0; size < SMALL_BYTES; ) {
    const count = readSync(descriptor, sharedBuffer, used + size, SMALL_BYTES - size, size);
    if (count === 0) {
      used += size;
      return sharedBuffer.subarray(used - size, used);
    }
    size += count;
  }
  return undefined;
}
