/** Content up to this size is held in memory; anything larger is streamed. */
export const MAX_MEMORY_BYTES = 16 * 1024 * 1024;

/** How many bytes at each end of a part are used to detect its type. */
export const SAMPLE_BYTES = 64 * 1024;

/** Bytes that can be read in any order, and as often as needed. */
export interface Content {
  readonly size: number;
  /** The whole content, if it is in memory. */
  readonly buffer?: Buffer;
  read(offset: number, length: number): Promise<Buffer>;
  close?(): void;
}

/** Content that is in memory. */
export class MemoryContent implements Content {
  readonly buffer: Buffer;
  readonly size: number;

  constructor(data: string | Uint8Array) {
    this.buffer = typeof data === "string" ? Buffer.from(data) : asBuffer(data);
    this.size = this.buffer.length;
  }

  async read(offset: number, length: number): Promise<Buffer> {
    return this.buffer.subarray(offset, offset + length);
  }
}

/** The same memory, with Buffer's methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Reads content from start to end, a mebibyte at a time. */
export async function* chunksOf(content: Content): AsyncGenerator<Buffer> {
  for (let offset = 0; offset < content.size; ) {
    const chunk = await content.read(offset, 1024 * 1024);
    if (chunk.length === 0) return;

    offset += chunk.length;
    yield chunk;
  }
}
