import type { ILogger } from "@partwise/contracts";
import { messageOf } from "@partwise/internal";
import { alsoIterable } from "../call/also-iterable.js";
import type { GuardedService } from "../call/guarded-service.js";
import { checkParameters } from "../configure/check-parameters.js";
import type { Candidate } from "../discover/candidate.js";
import type { InstanceOptions } from "../host.js";
import { DISPOSED } from "../load/explain-failure.js";
import type { Generation } from "../load/generation.js";
import type { Methods } from "../load/runtime.js";
import type { Supervisor } from "../load/supervisor.js";
import { PluginError } from "../plugin-error.js";
import { checkLimits } from "../resolve/policy.js";

/** The services that a build of a plugin requires, and the instances that stand behind them. */
export interface Dependencies {
  readonly services: Readonly<Record<string, unknown>>;
  readonly instances: readonly ManagedInstance[];
}

/** An instance as the application sees it: one service object, whichever process now stands behind it. */
export class ManagedInstance {
  readonly plugin: Supervisor;
  readonly service: Methods = {};
  dependencies: readonly ManagedInstance[] = [];

  readonly #options: InstanceOptions;
  readonly #supply: (candidate: Candidate) => Promise<Dependencies>;
  #live: GuardedService | undefined;
  #starting: Promise<GuardedService> | undefined;
  #isDisposed = false;

  constructor(
    plugin: Supervisor,
    options: InstanceOptions,
    supply: (candidate: Candidate) => Promise<Dependencies>,
  ) {
    checkLimits(options);

    this.plugin = plugin;
    this.#options = options;
    this.#supply = supply;
  }

  /** Creates the instance in the generation that is serving. */
  start(): Promise<GuardedService> {
    this.#starting ??= this.#start().finally(() => {
      this.#starting = undefined;
    });
    return this.#starting;
  }

  /** Creates the instance in a generation, without sending calls there yet. */
  async prepare(candidate: Candidate, generation: Generation): Promise<GuardedService> {
    const { plugin } = this;
    const given = this.#options.parameters ?? plugin.limits.parameters;

    const { parameters, issues } = await checkParameters(given, candidate, generation, plugin.redactor);
    if (issues.length > 0) {
      const reason = issues.map((issue) => issue.message).join("; ");
      throw new PluginError(plugin.id, "configure", {
        code: "invalid-parameters",
        reason,
        hint: "Correct the parameters.",
        issues,
      });
    }

    const { services, instances } = await this.#supply(candidate);
    this.dependencies = instances;

    const supplies = { parameters, services, settings: plugin.settings, log: loggerFor(plugin) };
    return generation.create(supplies, this.#options.timeout ?? plugin.limits.timeout);
  }

  /** Sends all further calls to a prepared instance. */
  switchTo(live: GuardedService): void {
    if (this.#isDisposed) {
      live.dispose().catch((error) => this.plugin.log("warn", messageOf(error)));
      return;
    }

    this.#live = live;
    for (const name of live.methodNames) this.service[name] = (...args) => this.#call(name, args);
  }

  async dispose(): Promise<void> {
    await this.#starting?.catch(() => {});
    this.#isDisposed = true;

    await this.#live?.drain();
    await this.#live?.dispose();
  }

  /** Disposes without waiting for calls. */
  async abandon(): Promise<void> {
    this.#isDisposed = true;
    await this.#live?.dispose();
  }

  async #start(): Promise<GuardedService> {
    const generation = await this.plugin.serving();

    try {
      const live = await this.prepare(this.plugin.candidate, generation);
      this.switchTo(live);
      return live;
    } catch (error) {
      // A reload or an unload may end a generation between two steps of a creation.
      const wasRetired = error instanceof PluginError && error.code === "disposed" && generation.isGone;
      if (wasRetired) return this.#start();
      throw error;
    }
  }

  #call(name: string, args: unknown[]): unknown {
    if (this.#isDisposed)
      return alsoIterable(Promise.reject(new PluginError(this.plugin.id, "call", DISPOSED)));

    const live = this.#live;
    if (live?.generation.isServing && !this.plugin.isDisabled) return live.call(name, args);

    return alsoIterable(this.start().then((fresh) => fresh.call(name, args)));
  }
}

function loggerFor(plugin: Supervisor): ILogger {
  return {
    debug: (message) => plugin.log("debug", message),
    info: (message) => plugin.log("info", message),
    warn: (message) => plugin.log("warn", message),
    error: (message) => plugin.log("error", message),
  };
}
