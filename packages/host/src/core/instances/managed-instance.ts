import type { ILogger } from "@partwise/contracts/core";
import { messageOf } from "@partwise/internal";
import type { InstanceOptions } from "../api/host.js";
import { PluginError } from "../api/plugin-error.js";
import type { Candidate } from "../manifest/candidate.js";
import { alsoIterable } from "../services/also-iterable.js";
import type { Methods } from "../services/methods-of.js";
import type { Generation } from "../supervise/generation.js";
import type { GuardedService } from "../supervise/guarded-service.js";
import { DISPOSED } from "../supervise/host-failure.js";
import { checkLimits } from "../supervise/policy.js";
import type { Supervisor } from "../supervise/supervisor.js";
import { checkParameters } from "./check-parameters.js";

/** The services that a build of a plugin requires, and the instances that provide them. */
export interface Dependencies {
  readonly services: Readonly<Record<string, unknown>>;
  readonly instances: readonly ManagedInstance[];
}

/** An instance as the application sees it: one service object, which stays the same when its process is replaced. */
export class ManagedInstance {
  readonly plugin: Supervisor;
  readonly service: Methods = {};
  dependencies: readonly ManagedInstance[] = [];

  readonly #options: InstanceOptions;
  readonly #resolveServices: (candidate: Candidate) => Promise<Dependencies>;
  #live: GuardedService | undefined;
  #starting: Promise<GuardedService> | undefined;
  #isDisposed = false;

  constructor(
    plugin: Supervisor,
    options: InstanceOptions,
    resolveServices: (candidate: Candidate) => Promise<Dependencies>,
  ) {
    checkLimits(options);

    this.plugin = plugin;
    this.#options = options;
    this.#resolveServices = resolveServices;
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

    const { services, instances } = await this.#resolveServices(candidate);
    this.dependencies = instances;

    const inputs = { parameters, services, settings: plugin.settings, log: loggerFor(plugin) };
    return generation.create(inputs, this.#options.timeout ?? plugin.limits.timeout);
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
      const wasRetired = error instanceof PluginError && error.code === "disposed" && generation.isClosed;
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
