import { readSync } from "node:fs";

const SHARED_BUFFER_BYTES = 1024 * 1024;

/** Files shorter than this are read without asking for their size. */
const SMALL_BYTES = 64 * 1024;

let sharedBuffer: Buffer = Buffer.alloc(0);
let used = 0;

/**
 * Reads a small file whole, or returns `undefined` for a larger one. Small files share a buffer, because a `stat`
 * and an allocation cost more than the read. Returned bytes are never overwritten, so they can be kept.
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
