import { HostFailure } from "./host-failure.js";

const TICK_MS = 25;

/** One step that is being waited for. */
interface Pending {
  readonly timeout: number;
  fail(error: unknown): void;
  /** The tick at which it fails. Set by the tracker. */
  expiry: number;
  /** Its place among the pending steps, or -1. Set by the tracker. */
  place: number;
}

/**
 * Times the steps in flight. One shared clock is far cheaper than a timer for each call. It counts ticks, so
 * time in which the application itself was blocked or asleep does not count towards a plugin's timeout.
 */
export class CallTracker {
  /** A Set would be slower: it reallocates whenever it becomes empty, which is after most calls. */
  readonly #pending: Pending[] = [];
  readonly #onTimeout: () => void;
  #clock: NodeJS.Timeout | undefined;
  #now = 0;

  /** True while a caller that tracks the result itself is making its call. */
  isTrackedByCaller = false;

  constructor(onTimeout: () => void) {
    this.#onTimeout = onTimeout;
  }

  get size(): number {
    return this.#pending.length;
  }

  /** Makes a call whose result the caller will track, so that the wire underneath need not. */
  trackedByCaller<Result>(call: () => Result): Result {
    this.isTrackedByCaller = true;
    try {
      return call();
    } finally {
      this.isTrackedByCaller = false;
    }
  }

  begin(step: Pending): void {
    step.expiry = this.#now + step.timeout / TICK_MS + 1;
    step.place = this.#pending.push(step) - 1;
    this.#clock ??= setInterval(() => this.#tick(), TICK_MS);
  }

  /** Tells whether the step was still pending. */
  end(step: Pending): boolean {
    if (step.place === -1) return false;

    const last = this.#pending.pop();
    if (last && last !== step) {
      last.place = step.place;
      this.#pending[step.place] = last;
    }
    step.place = -1;
    return true;
  }

  /** Gives the promise's outcome, or fails when the time is up. */
  track<Result>(promise: Promise<Result>, timeout: number): Promise<Result> {
    return new Promise((resolve, fail) => {
      const step = { timeout, fail, expiry: 0, place: -1 };
      this.begin(step);
      promise.then(
        (value) => this.end(step) && resolve(value),
        (error) => this.end(step) && fail(error),
      );
    });
  }

  failAll(error: unknown): void {
    for (const step of [...this.#pending]) if (this.end(step)) step.fail(error);
    this.#stop();
  }

  #tick(): void {
    this.#now += 1;
    if (this.#pending.length === 0) this.#stop();

    const expired = this.#pending.filter((step) => step.expiry <= this.#now);
    // Calls that time out together count as one failure.
    if (expired.length > 0) this.#onTimeout();

    for (const step of expired) {
      if (!this.end(step)) continue;
      step.fail(
        new HostFailure({
          code: "timeout",
          reason: `no answer within ${step.timeout / 1000} s`,
          hint: "Raise the timeout if the work is slow, or else tell the plugin's author.",
        }),
      );
    }
  }

  #stop(): void {
    clearInterval(this.#clock);
    this.#clock = undefined;
  }
}
