type Step = Promise<IteratorResult<unknown>>;

/** A stream whose every step is a call of one function. As a class, it is cheap enough to make for each part. */
export class PulledStream implements AsyncIterableIterator<unknown> {
  readonly #pull: (method: "next" | "return", value?: unknown) => Step;

  constructor(pull: (method: "next" | "return", value?: unknown) => Step) {
    this.#pull = pull;
  }

  next(): Step {
    return this.#pull("next");
  }

  return(value?: unknown): Step {
    return this.#pull("return", value);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
