import { setImmediate } from "node:timers/promises";

const PAUSE_INTERVAL_MS = 10;

/** Yields to the event loop regularly. Synchronous reads would otherwise block timers, signals and messages. */
export class EventLoopYielder {
  readonly #onPause: (current: string) => void;
  readonly #signal: AbortSignal | undefined;
  #nextPauseAt = 0;

  constructor(signal: AbortSignal | undefined, onPause: (current: string) => void) {
    this.#signal = signal;
    this.#onPause = onPause;
  }

  /** Whether the scan has blocked the event loop for too long. */
  get mustPause(): boolean {
    return performance.now() > this.#nextPauseAt;
  }

  async pause(current: string): Promise<void> {
    this.#onPause(current);
    await setImmediate();
    this.#signal?.throwIfAborted();
    this.#nextPauseAt = performance.now() + PAUSE_INTERVAL_MS;
  }
}
