import { asBuffer, type Content, MAX_MEMORY_BYTES, MemoryContent, SAMPLE_BYTES } from "./content.js";
import { TempFile } from "./temp-file.js";

/**
 * Content that can be read only once. If the source throws, the stream ends and stores the error in `failure`. The
 * bytes before the error are still scanned, and the error is reported once, however many readers there are.
 */
export class OneShotStream {
  /** The bytes seen so far. */
  size = 0;
  failure: { readonly error: unknown } | undefined;

  readonly #source: AsyncIterator<unknown>;
  readonly #countBytes: (added: number, total: number) => void;
  #readAhead: Buffer[] = [];
  #isEnded = false;
  #isConsumed = false;

  /** `countBytes` may throw to end the stream early. */
  constructor(source: AsyncIterable<unknown>, countBytes: (added: number, total: number) => void) {
    this.#source = source[Symbol.asyncIterator]();
    this.#countBytes = countBytes;
  }

  /** Whether {@link stream} can still start from the beginning. */
  get canRestart(): boolean {
    return !this.#isConsumed;
  }

  get head(): Buffer {
    return Buffer.concat(this.#readAhead, Math.min(this.size, SAMPLE_BYTES));
  }

  /** Reads ahead. Returns the whole content if it fits in memory, and otherwise this stream. */
  async bufferIfSmall(): Promise<Content | OneShotStream> {
    while (this.size <= MAX_MEMORY_BYTES) {
      const chunk = await this.#pull();
      if (!chunk) {
        const [first, second] = this.#readAhead;
        const whole = first && !second ? first : Buffer.concat(this.#readAhead);
        this.#readAhead = [];
        return new MemoryContent(whole);
      }
      this.#readAhead.push(chunk);
    }
    return this;
  }

  async *stream(): AsyncGenerator<Buffer> {
    if (this.#isConsumed) throw new Error("a sequential extractor may call stream() only once");
    yield* this.#readAhead;

    this.#isConsumed = true;
    this.#readAhead = [];
    for (let chunk = await this.#pull(); chunk; chunk = await this.#pull()) yield chunk;
  }

  /** Copies the stream to a temporary file, so that it can be read out of order or more than once. */
  async toTempFile(): Promise<Content> {
    const tempFile = new TempFile();
    try {
      return { ...(await tempFile.append(this.stream())), close: () => tempFile.close() };
    } catch (error) {
      tempFile.close();
      throw error;
    }
  }

  /** Tells the source that no more is wanted. */
  async end(): Promise<void> {
    if (this.#isEnded) return;
    this.#isEnded = true;

    try {
      await this.#source.return?.();
    } catch (error) {
      this.failure ??= { error };
    }
  }

  async #pull(): Promise<Buffer | undefined> {
    if (this.#isEnded) return undefined;

    try {
      const { done, value } = await this.#source.next();
      if (done) {
        this.#isEnded = true;
        return undefined;
      }
      if (!(value instanceof Uint8Array))
        throw new TypeError("a stream of content must give Uint8Array chunks");

      this.size += value.length;
      this.#countBytes(value.length, this.size);
      return asBuffer(value);
    } catch (error) {
      this.failure = { error };
      await this.end();
      return undefined;
    }
  }
}
