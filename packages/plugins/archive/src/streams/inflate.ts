import { createInflateRaw } from "node:zlib";
import { unreadable } from "@partwise/contracts";
import type { ByteReader } from "./byte-reader.js";

/** Each chunk costs a trip to the thread pool, so zlib's own 16 KiB would be slow. */
const CHUNK_SIZE = 256 * 1024;

/**
 * Inflates one raw deflate stream, and leaves the reader just after it. It drives zlib by hand because a
 * pipeline would read past the stream's end, and would drop the output that it holds when an error comes.
 */
export async function* inflate(reader: ByteReader): AsyncGenerator<Buffer> {
  const inflater = createInflateRaw({ chunkSize: CHUNK_SIZE });
  let input: Buffer = Buffer.alloc(0);
  let fed = 0;
  let needsInput = true;
  let failure: { readonly error: unknown } | undefined;
  let wake = (): void => {};

  inflater.on("readable", () => wake());
  inflater.on("end", () => wake());
  inflater.on("error", (error) => {
    const message = `The compressed data is damaged or cut short (${error.message}).`;
    failure ??= { error: unreadable("corrupt", message) };
    wake();
  });

  async function feed(): Promise<void> {
    needsInput = false;
    try {
      input = await reader.readSome();
    } catch (error) {
      failure = { error };
      return;
    }

    if (input.length === 0) {
      inflater.end();
      return;
    }

    fed += input.length;
    inflater.write(input, () => {
      // Input is left over only when the deflate stream has ended.
      needsInput = inflater.bytesWritten === fed;
      wake();
    });
  }

  try {
    while (!inflater.readableEnded) {
      // Feeding comes first, so that zlib works while the consumer does.
      if (needsInput && !failure) await feed();

      const output: Buffer | null = inflater.read();
      if (output) yield output;
      else if (failure) throw failure.error;
      else if (!inflater.readableEnded) await new Promise<void>((resolve) => (wake = resolve));
    }

    reader.unread(input.subarray(input.length - (fed - inflater.bytesWritten)));
  } finally {
    inflater.destroy();
  }
}
