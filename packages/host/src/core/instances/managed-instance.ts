import type { ILogger } from "@partwise/contracts/core";
import { messageOf } from "@partwise/internal";
import type { InstanceOptions } from "../api/host.js";
import { PluginError } from "../api/plugin-error.js";
import type { Candidate } from "../manifest/candidate.js";
import { checkLimits } from "../policy/check-options.js";
import { DISPOSED } from "../policy/host-failure.js";
import { alsoIterable } from "../services/also-iterable.js";
import { type CallerContext, captureContext, runIn } from "../services/caller-context.js";
import type { Methods } from "../services/methods-of.js";
import type { Generation } from "../supervise/generation.js";
import type { GuardedService } from "../supervise/guarded-service.js";
import type { Supervisor } from "../supervise/supervisor.js";
import { callAround } from "./call-around.js";
import { checkParameters } from "./check-parameters.js";

/** The services that a build of a plugin requires, and the instances that provide them. */
export interface Dependencies {
  /** The plugins that were asked for them, whether or not they could be started. */
  readonly providers: readonly Supervisor[];
  readonly services: Readonly<Record<string, unknown>>;
  readonly instances: readonly ManagedInstance[];
}

/** How an instance gets the services that it requires. */
interface ServiceResolver {
  /** The plugins that would serve a build now. */
  providers(candidate: Candidate): readonly Supervisor[];
  resolve(candidate: Candidate): Promise<Dependencies>;
}

/** An instance that has been created and takes no calls yet. */
interface Prepared extends Dependencies {
  readonly live: GuardedService;
}

/** An instance as the application sees it: one service object, which stays the same when its process is replaced. */
export class ManagedInstance {
  readonly plugin: Supervisor;
  readonly service: Methods = {};
  dependencies: readonly ManagedInstance[] = [];
  isDisposed = false;
  /** It is always created in its creator's context, and not in that of a caller who needs it after a crash. */
  readonly context: CallerContext = captureContext();

  readonly #options: InstanceOptions;
  readonly #resolver: ServiceResolver;
  #providers: readonly Supervisor[] = [];
  /** Earlier creations, whose calls are still finishing. */
  readonly #retiring: Set<GuardedService> = new Set();
  #live: GuardedService | undefined;
  #starting: Promise<GuardedService> | undefined;

  constructor(plugin: Supervisor, options: InstanceOptions, resolver: ServiceResolver) {
    checkLimits(options);

    this.plugin = plugin;
    this.#options = options;
    this.#resolver = resolver;
  }

  /** Where a call can go at once, if the instance is running. */
  get ready(): GuardedService | undefined {
    const live = this.#live;
    return live?.generation.isServing && !this.isDisposed && !this.plugin.isDisabled ? live : undefined;
  }

  /** Whether the plugins that serve it are no longer the ones that should. */
  get isOutdated(): boolean {
    return !this.#isCurrent(this.#providers);
  }

  /** Creates the instance in the generation that is serving. */
  start(): Promise<GuardedService> {
    this.#starting ??= this.#start().finally(() => {
      this.#starting = undefined;
    });
    return this.#starting;
  }

  /** Creates it again, with the services that there are now. Calls in flight finish on the old one. */
  async restart(): Promise<void> {
    const old = this.#live;
    this.#live = undefined;
    this.dependencies = [];

    // A call in flight may be the very one that changed the plugins, so it is not waited for.
    if (old) this.#retiring.add(old);
    const retired = old?.drain().then(() => this.#discard(old));
    if (!old?.isBusy) await retired;

    if (!this.#live && !this.isDisposed && !this.plugin.isDisabled) await this.start();
  }

  /** Creates the instance in a generation, without sending calls there yet. */
  prepare(candidate: Candidate, generation: Generation): Promise<Prepared> {
    return runIn(this.context, () => this.#prepare(candidate, generation));
  }

  /** Sends all further calls to a prepared instance. */
  switchTo({ live, providers, instances }: Prepared): void {
    if (this.isDisposed) {
      void this.#discard(live);
      return;
    }

    this.#live = live;
    this.#providers = providers;
    this.dependencies = instances;
    const names = live.methodNames;

    for (const name of Object.keys(this.service)) if (!names.includes(name)) delete this.service[name];
    for (const name of names) this.service[name] = this.#methodFor(name);
  }

  async dispose(): Promise<void> {
    await this.#starting?.catch(() => {});
    this.isDisposed = true;

    await this.#live?.drain();
    await this.#live?.dispose();
  }

  /** Disposes without waiting for calls. */
  async abandon(): Promise<void> {
    this.isDisposed = true;
    for (const old of this.#retiring) await this.#discard(old);
    await this.#live?.dispose();
  }

  async #prepare(candidate: Candidate, generation: Generation): Promise<Prepared> {
    const { plugin } = this;
    const given = this.#options.parameters ?? plugin.policy.parameters;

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

    const dependencies = await this.#resolver.resolve(candidate);
    const { services } = dependencies;

    const inputs = { parameters, services, settings: plugin.settings, log: loggerFor(plugin) };
    const { inspect, timeout } = plugin.policy;
    const live = await generation.create(inputs, inspect ? timeout : (this.#options.timeout ?? timeout));
    return { ...dependencies, live };
  }

  async #start(): Promise<GuardedService> {
    const generation = await this.plugin.serving();

    try {
      const prepared = await this.prepare(this.plugin.candidate, generation);
      if (!this.#isCurrent(prepared.providers)) {
        await this.#discard(prepared.live);
        return await this.#start();
      }

      this.switchTo(prepared);
      return prepared.live;
    } catch (error) {
      // A reload or an unload may end a generation between two steps of a creation.
      const wasRetired = error instanceof PluginError && error.code === "disposed" && generation.isClosed;
      if (wasRetired) return this.#start();
      throw error;
    }
  }

  #isCurrent(used: readonly Supervisor[]): boolean {
    try {
      const providers = this.#resolver.providers(this.plugin.candidate);
      return providers.length === used.length && providers.every((one, index) => one === used[index]);
    } catch {
      // Their order has a cycle, which starting again will report.
      return false;
    }
  }

  #discard(live: GuardedService): Promise<void> {
    this.#retiring.delete(live);
    return live.dispose().catch((error) => this.plugin.log("warn", messageOf(error)));
  }

  #methodFor(method: string): Methods[string] {
    const { around } = this.plugin.host.policy;
    if (!around) return (...args) => this.#call(method, args);

    const { id: plugin, point } = this.plugin;
    return (...args) =>
      callAround(around, { plugin, point: point.id, method, args }, () => this.#call(method, args));
  }

  #call(name: string, args: unknown[]): unknown {
    if (this.isDisposed)
      return alsoIterable(Promise.reject(new PluginError(this.plugin.id, "call", DISPOSED)));

    const { ready } = this;
    if (ready) return ready.call(name, args);

    const notStarted = (error: unknown): never => {
      this.plugin.counts.calls += 1;
      this.plugin.counts.failures += 1;
      throw error;
    };
    return alsoIterable(this.start().then((fresh) => fresh.call(name, args), notStarted));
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
