import { performance } from "node:perf_hooks";
import type { PluginError } from "../api/plugin-error.js";
import type { CallCounts } from "./call-counts.js";
import type { Pending } from "./call-tracker.js";
import type { TimeSampler } from "./time-sampler.js";

/** Takes the outcome of a call. */
export interface CallReceiver {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** What a watcher needs of the service whose call it watches. */
export interface Watched {
  readonly counts: CallCounts;
  /** Starts the step's time limit. */
  begin(step: Pending): void;
  /** Ends it, and tells whether the step was still pending. */
  end(step: Pending): boolean;
  /** Gives what the caller is to get for a result. */
  accept(value: unknown, name: string): unknown;
  /** Gives what the caller is to get for a failure, a timeout included. */
  refuse(error: unknown, name: string): PluginError;
}

/** Waits for one answer at a time, and measures the wait. One watcher can serve a whole series of calls. */
export class CallWatcher implements Pending {
  timeout = 0;
  expiry = 0;
  place = -1;

  readonly #name: string;
  readonly #receiver: CallReceiver;
  readonly #sampler: TimeSampler | undefined;
  readonly #weight: number;
  #service: Watched | undefined;
  /** When the first call began, or else when the last one ended. */
  #since: number;

  constructor(name: string, receiver: CallReceiver, sampler?: TimeSampler) {
    this.#name = name;
    this.#receiver = receiver;
    this.#sampler = sampler;
    this.#weight = sampler?.nextWeight() ?? 1;
    this.#since = this.#weight === 0 ? 0 : performance.now();
  }

  watch(service: Watched, result: unknown): void {
    this.#service = service;
    service.begin(this);
    (result instanceof Promise ? result : Promise.resolve(result)).then(this.#onValue, this.#onError);
  }

  fail(error: unknown): void {
    const service = this.#service;
    if (!service) return;

    this.#addTime(service);
    this.#receiver.reject(service.refuse(error, this.#name));
  }

  readonly #onValue = (value: unknown): void => {
    const service = this.#service;
    if (!service?.end(this)) return;

    let accepted: unknown;
    try {
      accepted = service.accept(value, this.#name);
    } catch (error) {
      this.fail(error);
      return;
    }
    this.#addTime(service);
    this.#receiver.resolve(accepted);
  };

  readonly #onError = (error: unknown): void => {
    if (this.#service?.end(this)) this.fail(error);
  };

  #addTime({ counts }: Watched): void {
    if (this.#weight === 0) return;

    const now = performance.now();
    const elapsed = now - this.#since;
    counts.time += this.#sampler?.weigh(elapsed, this.#weight) ?? elapsed;
    this.#since = now;
  }
}
