import { setImmediate as nextTurn } from "node:timers/promises";

const TURN_MS = 10;

/** Lets timers, signals and messages through now and then, which synchronous reads would otherwise starve. */
export class Pacer {
  readonly #onPause: (current: string) => void;
  readonly #signal: AbortSignal | undefined;
  #turnEnds = 0;

  constructor(signal: AbortSignal | undefined, onPause: (current: string) => void) {
    this.#signal = signal;
    this.#onPause = onPause;
  }

  /** Whether the scan has held the thread for long enough. */
  get mustPause(): boolean {
    return performance.now() > this.#turnEnds;
  }

  async pause(current: string): Promise<void> {
    this.#onPause(current);
    await nextTurn();
    this.#signal?.throwIfAborted();
    this.#turnEnds = performance.now() + TURN_MS;
  }
}
