import { setTimeout as sleep } from "node:timers/promises";
import type { Plan } from "../messages.js";
import { QueueError } from "../queue-error.js";
import { addressOf } from "../redis/connect.js";
import type { ScanStore } from "../redis/scan-store.js";

const BEAT_MS = 250;
const OUTAGE_MS = 60_000;

/** The wait for a worker is counted in beats, so that it pauses while Redis is down. */
const FIRST_WORKER_BEATS = 5000 / BEAT_MS;
const NEXT_WORKER_BEATS = 30_000 / BEAT_MS;

const RESUME_HINT = "then run the same command again; finished batches are kept for a day.";

/** Keeps a scan announced, and checks that Redis and at least one worker are available. */
export class Heartbeat {
  /** How many workers serve the scan now. */
  workers = 0;

  readonly #store: ScanStore;
  readonly #log: (message: string) => void;
  readonly #refusals: Set<string> = new Set();

  constructor(store: ScanStore, log: (message: string) => void) {
    this.#store = store;
    this.#log = log;
  }

  /** Runs until it is aborted. Throws a `QueueError` if Redis or all workers are gone for too long. */
  async run(plan: Plan, signal: AbortSignal): Promise<never> {
    for (let beatsLeft = FIRST_WORKER_BEATS; beatsLeft > 0; beatsLeft -= 1) {
      await this.#withOutageTimeout(this.#beat(plan));
      if (this.workers > 0) beatsLeft = NEXT_WORKER_BEATS;
      await sleep(BEAT_MS, undefined, { signal });
    }

    const address = addressOf(this.#store.redis);
    throw new QueueError(
      "no-worker",
      this.#refusals.size > 0
        ? `No worker at ${address} fits this scan. Give one the same plugins, config and parameters, ${RESUME_HINT}`
        : `No worker serves the queue at ${address}. Start one with "partwise worker --queue URL", ${RESUME_HINT}`,
    );
  }

  async #beat(plan: Plan): Promise<void> {
    const [, workers, refusals] = await Promise.all([
      this.#store.announce(plan),
      this.#store.recentStatuses("workers"),
      this.#store.recentStatuses("refusals"),
    ]);
    this.workers = workers.length;

    for (const refusal of refusals) {
      if (!this.#refusals.has(refusal)) this.#log(refusal);
      this.#refusals.add(refusal);
    }
  }

  #withOutageTimeout(beat: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      const message = `Redis at ${addressOf(this.#store.redis)} has not answered for a minute. Start it, ${RESUME_HINT}`;
      const timer = setTimeout(() => reject(new QueueError("no-redis", message)), OUTAGE_MS).unref();
      beat.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
