import type { ServedInstance } from "../instances/instances.js";
import type { Supervisor } from "../supervise/supervisor.js";

/** A plugin that failed to start is not tried again sooner, or every call of a hook would start a process. */
const RETRY_AFTER_MS = 1000;

/** One plugin of a point's hooks. It gets the shared instance as `host.get` does, and holds on to it. */
export class HookTarget {
  readonly plugin: Supervisor;

  readonly #serve: () => Promise<ServedInstance>;
  #served: ServedInstance | undefined;
  #loading: Promise<ServedInstance> | undefined;
  #retryAt = Number.POSITIVE_INFINITY;

  constructor(plugin: Supervisor, serve: () => Promise<ServedInstance>) {
    this.plugin = plugin;
    this.#serve = serve;
  }

  /** Its instance, if that is ready for calls. */
  get served(): ServedInstance | undefined {
    return this.#served?.instance.isDisposed ? undefined : this.#served;
  }

  load(): Promise<ServedInstance> {
    if (this.#served?.instance.isDisposed || performance.now() >= this.#retryAt) this.#loading = undefined;
    this.#loading ??= this.#load();
    return this.#loading;
  }

  async #load(): Promise<ServedInstance> {
    this.#served = undefined;
    this.#retryAt = Number.POSITIVE_INFINITY;

    try {
      this.#served = await this.#serve();
      return this.#served;
    } catch (error) {
      this.#retryAt = performance.now() + RETRY_AFTER_MS;
      throw error;
    }
  }
}
