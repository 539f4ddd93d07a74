import { HostFailure } from "../policy/host-failure.js";
import { withoutCaller } from "../services/caller-context.js";

const TICK_MS = 25;

/** One step that is being waited for. */
export interface Pending {
  timeout: number;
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
  readonly #onTimeout: (waited: number) => string | undefined;
  #clock: NodeJS.Timeout | undefined;
  #now = 0;

  /** True while a caller that tracks the result itself is making its call. */
  isTrackedByCaller = false;

  /** `onTimeout` may name another plugin that is to blame. */
  constructor(onTimeout: (waited: number) => string | undefined) {
    this.#onTimeout = onTimeout;
  }

  get size(): number {
    return this.#pending.length;
  }

  /** Makes a call whose result the caller will track, so that the wire underneath need not. */
  trackedByCaller<Result>(call: (...args: unknown[]) => Result, args: readonly unknown[] = []): Result {
    this.isTrackedByCaller = true;
    try {
      // A spread is slow, and most calls have one argument.
      return args.length === 1 ? call(args[0]) : call(...args);
    } finally {
      this.isTrackedByCaller = false;
    }
  }

  begin(step: Pending): void {
    step.expiry = this.#now + step.timeout / TICK_MS + 1;
    step.place = this.#pending.push(step) - 1;
    if (!this.#clock) this.#start();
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
    const [first] = expired;
    if (!first) return;

    // Calls that time out together count as one failure.
    const blocker = this.#onTimeout(first.timeout);
    for (const step of expired) if (this.end(step)) step.fail(timeoutFailure(step.timeout, blocker));
  }

  #start(): void {
    this.#clock = withoutCaller(() => setInterval(() => this.#tick(), TICK_MS));
  }

  #stop(): void {
    clearInterval(this.#clock);
    this.#clock = undefined;
  }
}

function timeoutFailure(timeout: number, blocker: string | undefined): HostFailure {
  const reason = `no answer within ${timeout / 1000} s`;
  if (blocker === undefined) {
    const hint = "Raise the timeout if the work is slow, or else tell the plugin's author.";
    return new HostFailure({ code: "timeout", reason, hint });
  }

  return new HostFailure({
    code: "timeout",
    reason: `${reason}, because "${blocker}" kept their shared process busy`,
    hint: `Try again. If this keeps happening, take "${blocker}" out of the group.`,
  });
}
