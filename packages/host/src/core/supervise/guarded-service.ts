import { setTimeout as sleep } from "node:timers/promises";
import type { PluginError, PluginStage } from "../api/plugin-error.js";
import { HostFailure } from "../policy/host-failure.js";
import type { RuntimeInstance } from "../runtime/runtime.js";
import { alsoIterable, isAsyncIterable } from "../services/also-iterable.js";
import type { Methods } from "../services/methods-of.js";
import { PulledStream } from "../services/pulled-stream.js";
import type { CallCounts } from "./call-counts.js";
import type { CallTracker, Pending } from "./call-tracker.js";
import { type CallReceiver, CallWatcher, type Watched } from "./call-watcher.js";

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
export class GuardedService implements Watched {
  readonly generation: ServiceOwner;
  readonly counts: CallCounts;
  readonly #created: RuntimeInstance;
  readonly #timeout: number;
  #steps = 0;
  #stepsBegun = 0;
  #openStreams = 0;
  #disposal: Promise<void> | undefined;

  constructor(generation: ServiceOwner, created: RuntimeInstance, timeout: number) {
    this.generation = generation;
    this.counts = generation.counts;
    this.#created = created;
    this.#timeout = timeout;
  }

  get methodNames(): string[] {
    return Object.keys(this.#created.service);
  }

  get isBusy(): boolean {
    return this.#steps > 0 || this.#openStreams > 0;
  }

  /** One of the plugin's own methods, to pass to `send`. */
  methodOf(name: string): Methods[string] | undefined {
    return this.#created.service[name];
  }

  call(name: string, args: readonly unknown[]): unknown {
    const answer = withResolvers();
    const watcher = new CallWatcher(name, answer);

    const result = this.#invoke(this.methodOf(name) ?? noSuchMethod, args);
    if (!(result instanceof Promise) && isAsyncIterable(result)) return this.#guardStream(result, name);

    watcher.watch(this, result);
    return alsoIterable(answer.promise);
  }

  /** Like `call`, for a caller that has a watcher and needs no promise. */
  send(method: Methods[string], args: readonly unknown[], watcher: CallWatcher): void {
    watcher.watch(this, this.#invoke(method, args));
  }

  begin(step: Pending): void {
    this.#steps += 1;
    this.#stepsBegun += 1;
    step.timeout = this.#timeout;
    this.generation.calls.begin(step);
  }

  end(step: Pending): boolean {
    return this.generation.calls.end(step);
  }

  accept(value: unknown, name: string): unknown {
    const accepted = isAsyncIterable(value) ? this.#guardStream(value, name) : value;
    if (accepted === value) this.generation.succeeded();

    this.#steps -= 1;
    return accepted;
  }

  refuse(error: unknown, name: string): PluginError {
    // A plugin that can still throw has not crashed.
    if (!(error instanceof HostFailure)) this.generation.succeeded();

    this.#steps -= 1;
    this.counts.failures += 1;
    return this.generation.toPluginError(error, "call", `${name}()`);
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

  #invoke(method: Methods[string], args: readonly unknown[]): unknown {
    this.counts.calls += 1;
    try {
      return this.generation.calls.trackedByCaller(method, args);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  #guardStream(stream: AsyncIterable<unknown>, name: string): AsyncIterableIterator<unknown> {
    let source: AsyncIterator<unknown> | undefined;
    let isOpen = true;
    this.#openStreams += 1;

    const close = (): void => {
      if (isOpen) this.#openStreams -= 1;
      isOpen = false;
    };
    const steps: Watched = {
      counts: this.counts,
      begin: (step) => this.begin(step),
      end: (step) => this.end(step),
      accept: (result: IteratorResult<unknown>) => {
        // Only a stream that ends shows that the plugin is well.
        if (result.done) {
          close();
          this.generation.succeeded();
        }
        this.#steps -= 1;
        return result;
      },
      refuse: (error) => {
        close();
        return this.refuse(error, name);
      },
    };
    const pull = (method: "next" | "return", value: unknown): unknown => {
      try {
        source ??= stream[Symbol.asyncIterator]();
        return (
          this.generation.calls.trackedByCaller(() => source?.[method]?.(value)) ?? { done: true, value }
        );
      } catch (error) {
        return Promise.reject(error);
      }
    };

    return new PulledStream((method, value) =>
      isOpen
        ? new Promise((resolve, reject) =>
            new CallWatcher(name, { resolve, reject }).watch(steps, pull(method, value)),
          )
        : Promise.resolve({ done: true, value }),
    );
  }
}

/** `Promise.withResolvers`, which Node 20 lacks. */
function withResolvers(): CallReceiver & { readonly promise: Promise<unknown> } {
  // The executor runs at once.
  let resolve!: CallReceiver["resolve"];
  let reject!: CallReceiver["reject"];
  const promise = new Promise((onValue, onError) => {
    resolve = onValue;
    reject = onError;
  });
  return { promise, resolve, reject };
}

function noSuchMethod(): never {
  throw new Error("the plugin has no such method");
}
