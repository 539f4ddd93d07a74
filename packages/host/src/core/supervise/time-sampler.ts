/** A call that takes longer than this many milliseconds is always worth timing. */
const FAST_MS = 1;
const FAST_RUNS_BEFORE_SAMPLING = 1000;
const SAMPLE_EVERY = 16;

/** Reading the clock costs as much as a trivial inline call. So a hook that runs often and is always fast is only sampled. */
export class TimeSampler {
  #fastRuns = 0;

  /** How many runs the next one stands for. At 0 it is not timed. */
  nextWeight(): number {
    this.#fastRuns += 1;
    if (this.#fastRuns <= FAST_RUNS_BEFORE_SAMPLING) return 1;
    return this.#fastRuns % SAMPLE_EVERY === 0 ? SAMPLE_EVERY : 0;
  }

  /** The milliseconds to count for a timed call. A slow one counts once, and ends the sampling. */
  weigh(elapsed: number, weight: number): number {
    if (elapsed <= FAST_MS) return elapsed * weight;

    this.#fastRuns = 0;
    return elapsed;
  }
}
