import { setTimeout as sleep } from "node:timers/promises";
import type { PluginError, PluginStage } from "../api/plugin-error.js";
import { HostFailure } from "../policy/host-failure.js";
import type { RuntimeInstance } from "../runtime/runtime.js";
import { alsoIterable, isAsyncIterable } from "../services/also-iterable.js";
import { PulledStream } from "../services/pulled-stream.js";
import type { CallCounts } from "./call-counts.js";
import type { CallTracker } from "./call-tracker.js";

/** How often to check whether the calls in flight have ended. */
export const POLL_MS = 5;

/** What a service needs of the generation that it lives in. */
interface ServiceOwner {
  readonly calls: CallTracker;
  readonly counts: CallCounts;
  readonly isServing: boolean;
  readonly isClosed: boolean;
  succeeded(): void;
  toPluginError(error: unknown, stage: PluginStage, activity: string): PluginError;
  release(service: GuardedService, created: RuntimeInstance): Promise<void>;
}

/** An instance in one generation of its plugin. Each call has a time limit, and fails with a `PluginError`. */
export class GuardedService {
  readonly generation: ServiceOwner;
  readonly #created: RuntimeInstance;
  readonly #timeout: number;
  #steps = 0;
  #stepsBegun = 0;
  #openStreams = 0;
  #disposal: Promise<void> | undefined;

  constructor(generation: ServiceOwner, created: RuntimeInstance, timeout: number) {
    this.generation = generation;
    this.#created = created;
    this.#timeout = timeout;
  }

  get methodNames(): string[] {
    return Object.keys(this.#created.service);
  }

  get isBusy(): boolean {
    return this.#steps > 0 || this.#openStreams > 0;
  }

  call(name: string, args: unknown[]): unknown {
    const started = performance.now();
    this.generation.counts.calls += 1;

    let result: unknown;
    try {
      const method = this.#created.service[name];
      if (!method) throw new Error("the plugin has no such method");
      result = this.generation.calls.trackedByCaller(() => method(...args));
    } catch (error) {
      result = Promise.reject(error);
    }

    if (!(result instanceof Promise) && isAsyncIterable(result)) return this.#guardStream(result, name);

    return alsoIterable(
      this.#step(Promise.resolve(result), name, started, (value) => {
        if (isAsyncIterable(value)) return this.#guardStream(value, name);
        this.generation.succeeded();
        return value;
      }),
    );
  }

  /** Waits for the calls in flight. A stream that nobody has pulled for a whole timeout is given up. */
  async drain(): Promise<void> {
    let seen = this.#stepsBegun;
    let quietMs = 0;

    while (
      !this.generation.isClosed &&
      (this.#steps > 0 || (this.#openStreams > 0 && quietMs < this.#timeout))
    ) {
      await sleep(POLL_MS);
      quietMs = this.#stepsBegun === seen ? quietMs + POLL_MS : 0;
      seen = this.#stepsBegun;
    }
  }

  /** Runs the plugin's clean-up, once. */
  dispose(): Promise<void> {
    this.#disposal ??= this.generation.release(this, this.#created);
    return this.#disposal;
  }

  #step<Value, Result>(
    promise: Promise<Value>,
    name: string,
    started: number,
    accept: (value: Value) => Result,
    onFailure?: () => void,
  ): Promise<Result> {
    const { calls, counts } = this.generation;

    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void => {
        this.#steps -= 1;
        counts.failures += 1;
        counts.time += performance.now() - started;
        onFailure?.();
        reject(this.generation.toPluginError(error, "call", `${name}()`));
      };
      const step = { timeout: this.#timeout, fail, expiry: 0, place: -1 };
      this.#steps += 1;
      this.#stepsBegun += 1;
      calls.begin(step);

      promise.then(
        (value) => {
          if (!calls.end(step)) return;
          try {
            resolve(accept(value));
            this.#steps -= 1;
            counts.time += performance.now() - started;
          } catch (error) {
            fail(error);
          }
        },
        (error) => {
          if (!calls.end(step)) return;
          // A plugin that can still throw has not crashed.
          if (!(error instanceof HostFailure)) this.generation.succeeded();
          fail(error);
        },
      );
    });
  }

  #guardStream(stream: AsyncIterable<unknown>, name: string): AsyncIterableIterator<unknown> {
    let source: AsyncIterator<unknown> | undefined;
    let isOpen = true;
    this.#openStreams += 1;

    const close = (): void => {
      if (isOpen) this.#openStreams -= 1;
      isOpen = false;
    };
    const accept = (result: IteratorResult<unknown>): IteratorResult<unknown> => {
      if (result.done) {
        close();
        this.generation.succeeded();
      }
      return result;
    };
    const pull = (method: "next" | "return", value?: unknown): Promise<IteratorResult<unknown>> => {
      if (!isOpen) return Promise.resolve({ done: true, value });

      const started = performance.now();
      let result: Promise<IteratorResult<unknown>>;
      try {
        source ??= stream[Symbol.asyncIterator]();
        const step = this.generation.calls.trackedByCaller(() => source?.[method]?.(value));
        result = Promise.resolve(step ?? { done: true, value });
      } catch (error) {
        result = Promise.reject(error);
      }
      return this.#step(result, name, started, accept, close);
    };

    return new PulledStream(pull);
  }
}
