import type { IExtensionPoint } from "@partwise/contracts/core";
import { PluginError } from "../api/plugin-error.js";
import type { ServedInstance } from "../instances/instances.js";
import type { ManagedInstance } from "../instances/managed-instance.js";
import { explainFailure } from "../supervise/explain-failure.js";
import type { GuardedService } from "../supervise/guarded-service.js";
import type { Supervisor } from "../supervise/supervisor.js";
import { checkResult } from "./check-result.js";

/** A plugin that failed to start is not tried again sooner, or every call of a hook would start a process. */
const RETRY_AFTER_MS = 1000;

/** What a plugin gives for a method that it lacks. */
export const PASSED_OVER: unique symbol = Symbol("passed over");

/** One plugin of a point's hooks. It gets the shared instance as `host.get` does, and holds on to it. */
export class HookTarget {
  readonly plugin: Supervisor;

  readonly #results: IExtensionPoint["results"];
  readonly #serve: () => Promise<ServedInstance>;
  #served: ServedInstance | undefined;
  #unwrapped: ManagedInstance | undefined;
  #loading: Promise<ServedInstance> | undefined;
  #retryAt = Number.POSITIVE_INFINITY;

  constructor(plugin: Supervisor, results: IExtensionPoint["results"], serve: () => Promise<ServedInstance>) {
    this.plugin = plugin;
    this.#results = results;
    this.#serve = serve;
  }

  /** Its running instance, if no adapter, `around` or schema stands between that and a call of the method. */
  direct(method: string): GuardedService | undefined {
    return this.#results?.[method] ? undefined : this.#unwrapped?.ready;
  }

  /** `isAnswer` is false for a result that only means "ask the next plugin", which the schema need not allow. */
  async call(
    method: string,
    args: readonly unknown[],
    isAnswer: (value: unknown) => boolean,
  ): Promise<unknown> {
    // It may have been disabled or removed while an earlier plugin was running.
    if (!this.plugin.isEnabled) return PASSED_OVER;

    const served =
      this.#served?.instance.isDisposed === false ? this.#served : await this.#loadUnlessDisabled();
    if (!served) return PASSED_OVER;

    const { instance, service } = served;
    const member: unknown = Reflect.get(service, method);
    if (typeof member !== "function" || !this.plugin.isEnabled) return PASSED_OVER;

    let result: unknown;
    try {
      result = await member.apply(service, args);
    } catch (error) {
      // The code of an adapter or of a wrapped module fails with a plain error, which names no plugin.
      if (error instanceof PluginError || service === instance.service) throw error;

      const failure = explainFailure(error, "call", `${method}()`);
      throw new PluginError(instance.plugin.id, "call", {
        ...failure,
        reason: instance.plugin.redactor.redact(failure.reason),
      });
    }

    const schema = this.#results?.[method];
    return schema && isAnswer(result) ? checkResult(schema, result, instance.plugin, method) : result;
  }

  load(): Promise<ServedInstance> {
    if (this.#served?.instance.isDisposed || performance.now() >= this.#retryAt) this.#loading = undefined;
    this.#loading ??= this.#load();
    return this.#loading;
  }

  #loadUnlessDisabled(): Promise<ServedInstance | undefined> {
    return this.load().catch((error) => (this.plugin.isEnabled ? Promise.reject(error) : undefined));
  }

  async #load(): Promise<ServedInstance> {
    this.#served = undefined;
    this.#retryAt = Number.POSITIVE_INFINITY;

    try {
      const served = await this.#serve();
      const isWrapped = served.service !== served.instance.service || this.plugin.host.policy.around;
      this.#served = served;
      this.#unwrapped = isWrapped ? undefined : served.instance;
      return served;
    } catch (error) {
      this.#retryAt = performance.now() + RETRY_AFTER_MS;
      throw error;
    }
  }
}
