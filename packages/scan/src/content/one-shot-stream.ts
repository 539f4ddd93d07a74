import { asBuffer, type Content, HeldContent, HOLD_BYTES, SAMPLE_BYTES } from "./content.js";
import { Spool } from "./temp-file.js";

/**
 * A stream of content that can be read once. If it breaks, it just ends and remembers why: what came before
 * the break is still scanned, and the problem is reported once however many readers are stacked on it.
 */
export class Flow {
  /** The bytes seen so far. */
  size = 0;
  failure: { readonly error: unknown } | undefined;

  readonly #source: AsyncIterator<unknown>;
  readonly #meter: (added: number, total: number) => void;
  #start: Buffer[] = [];
  #isEnded = false;
  #isSpent = false;

  /** `meter` throws to cut the stream short. */
  constructor(source: AsyncIterable<unknown>, meter: (added: number, total: number) => void) {
    this.#source = source[Symbol.asyncIterator]();
    this.#meter = meter;
  }

  /** Whether {@link stream} can still start from the beginning. */
  get isIntact(): boolean {
    return !this.#isSpent;
  }

  get head(): Buffer {
    return Buffer.concat(this.#start, Math.min(this.size, SAMPLE_BYTES));
  }

  /** Reads ahead. Gives the whole content if it is small enough to hold, and otherwise this. */
  async settle(): Promise<Content | Flow> {
    while (this.size <= HOLD_BYTES) {
      const chunk = await this.#pull();
      if (!chunk) {
        const [first, second] = this.#start;
        const whole = first && !second ? first : Buffer.concat(this.#start);
        this.#start = [];
        return new HeldContent(whole);
      }
      this.#start.push(chunk);
    }
    return this;
  }

  async *stream(): AsyncGenerator<Buffer> {
    if (this.#isSpent) throw new Error("a sequential extractor may call stream() only once");
    yield* this.#start;

    this.#isSpent = true;
    this.#start = [];
    for (let chunk = await this.#pull(); chunk; chunk = await this.#pull()) yield chunk;
  }

  /** Moves the stream to a temporary file, for readers that seek or that must take turns. */
  async spill(): Promise<Content> {
    const spool = new Spool();
    try {
      return { ...(await spool.append(this.stream())), close: () => spool.close() };
    } catch (error) {
      spool.close();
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
      this.#meter(value.length, this.size);
      return asBuffer(value);
    } catch (error) {
      this.failure = { error };
      await this.end();
      return undefined;
    }
  }
}
