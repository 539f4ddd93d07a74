import { messageOf } from "@partwise/internal";
import type { InstanceOptions } from "../api/host.js";
import { PluginError } from "../api/plugin-error.js";
import type { PointReference } from "../api/plugin-info.js";
import type { Provider } from "../catalog/catalog.js";
import { type Catalogs, checkRequirements, providersFor } from "../catalog/requirements.js";
import type { Candidate } from "../manifest/candidate.js";
import { withoutCaller } from "../services/caller-context.js";
import { methodsOf } from "../services/methods-of.js";
import type { Supervisor } from "../supervise/supervisor.js";
import { type Dependencies, ManagedInstance } from "./managed-instance.js";
import { wrapService } from "./wrap-service.js";

/** An instance, and its service in the shape of the point that was asked for. */
export interface ServedInstance {
  readonly instance: ManagedInstance;
  readonly service: object;
}

/** All of a host's instances. They are created after what they require, and disposed before it. */
export class Instances {
  readonly #catalogs: Catalogs;
  /** In the order of creation. */
  readonly #all: Set<ManagedInstance> = new Set();
  /** Those that are being disposed, and whose calls are still finishing. */
  readonly #leaving: Set<ManagedInstance> = new Set();
  readonly #shared: Map<Supervisor, Promise<ManagedInstance>> = new Map();

  constructor(catalogs: Catalogs) {
    this.#catalogs = catalogs;
  }

  of(plugin: Supervisor): ManagedInstance[] {
    return [...this.#all].filter((instance) => instance.plugin === plugin);
  }

  /** Serves a point with the chosen plugin or else its fallback: by a new instance if there are options. */
  async serve(
    point: PointReference,
    choose: () => Provider,
    options?: InstanceOptions,
  ): Promise<ServedInstance> {
    let chosen: Provider | undefined;
    try {
      chosen = choose();
      return await this.serveWith(chosen, options);
    } catch (error) {
      const [fallback] = this.#catalogs.fallbacks.providers(point);
      // Wrong parameters are the caller's mistake, which a fallback would only hide.
      if (!fallback || !(error instanceof PluginError) || error.code === "invalid-parameters") throw error;
      if (fallback.plugin === chosen?.plugin || chosen?.plugin.isEnabled === false) throw error;

      fallback.plugin.log("warn", `standing in for ${error.message}`);
      return this.serveWith(fallback, options && { timeout: options.timeout });
    }
  }

  async dispose(instance: ManagedInstance): Promise<void> {
    this.#all.delete(instance);
    this.#leaving.add(instance);
    try {
      await instance.dispose();
    } finally {
      this.#leaving.delete(instance);
      await closeIfDedicated(instance.plugin);
    }
  }

  /** Disposes a plugin's instances and all that require them. */
  async disposeUsersOf(plugin: Supervisor): Promise<void> {
    await this.#shared.get(plugin)?.catch(() => {});

    const isAffected = (instance: ManagedInstance): boolean =>
      instance.plugin.original === plugin || instance.dependencies.some(isAffected);

    for (const instance of usersFirst(this.#all).filter(isAffected)) {
      const shared = await this.#shared.get(instance.plugin)?.catch(() => {});
      if (shared === instance) this.#shared.delete(instance.plugin);
      await this.dispose(instance).catch((error) => instance.plugin.log("warn", messageOf(error)));
    }
  }

  /** Creates again each instance whose services have changed. A failure is logged, and its next call repeats it. */
  async restartOutdated(): Promise<void> {
    const outdated = [...this.#all].filter((instance) => instance.isOutdated);

    await Promise.all(
      outdated.map((instance) =>
        instance.restart().catch((error) => instance.plugin.log("warn", messageOf(error))),
      ),
    );
  }

  async abandonAll(): Promise<void> {
    for (const instance of usersFirst([...this.#leaving, ...this.#all])) {
      await instance.abandon().catch((error) => instance.plugin.log("warn", messageOf(error)));
    }
    this.#all.clear();
    this.#shared.clear();
  }

  /** Serves a point with this plugin and no other. */
  async serveWith({ plugin, adapters }: Provider, options?: InstanceOptions): Promise<ServedInstance> {
    if (!plugin.isEnabled) throw plugin.disabledError();

    const instance = await (options ? this.#create(plugin, options) : this.#share(plugin));

    const { code } = plugin.candidate;
    const own = code.kind === "module" ? await wrapService(instance, code.wrap) : instance.service;
    const service = adapters.reduce((older, adapter) => methodsOf(Object(adapter.adapt(older))), own);
    return { instance, service: Object(service) };
  }

  #share(plugin: Supervisor): Promise<ManagedInstance> {
    const existing = this.#shared.get(plugin);
    if (existing) return existing;

    // It serves every caller, so it must not keep the context of the first.
    const created = withoutCaller(() => this.#create(plugin, {}));
    this.#shared.set(plugin, created);
    created.catch(() => this.#shared.delete(plugin));
    return created;
  }

  async #create(plugin: Supervisor, options: InstanceOptions): Promise<ManagedInstance> {
    checkRequirements(plugin, plugin.candidate, this.#catalogs);

    const runner = options.ownProcess ? plugin.forOwnProcess() : plugin;
    try {
      const instance = new ManagedInstance(runner, options, {
        providers: (candidate) => this.#providersOf(plugin, candidate),
        resolve: (candidate) => this.#resolveServices(plugin, candidate),
      });
      await instance.start();
      this.#all.add(instance);
      return instance;
    } catch (error) {
      await closeIfDedicated(runner);
      throw error;
    }
  }

  #providersOf(plugin: Supervisor, { description }: Candidate): Supervisor[] {
    return Object.values(description.requires)
      .flatMap((requirement) => providersFor(requirement, plugin, this.#catalogs))
      .map((provider) => provider.plugin);
  }

  async #resolveServices(plugin: Supervisor, candidate: Candidate): Promise<Dependencies> {
    // The plugins may have changed since the instance was first created.
    checkRequirements(plugin, candidate, this.#catalogs);

    const catalog = this.#catalogs.plugins;
    const providers = this.#providersOf(plugin, candidate);
    const services: [string, unknown][] = [];
    const instances: ManagedInstance[] = [];

    for (const [name, requirement] of Object.entries(candidate.description.requires)) {
      const served: ServedInstance[] = [];
      for (const provider of providersFor(requirement, plugin, this.#catalogs)) {
        try {
          served.push(await this.serve(requirement.point, () => provider));
        } catch (cause) {
          if (catalog !== this.#catalogs.plugins) continue;
          if (requirement.count === "one") throw failedService(plugin, name, cause);
          plugin.log("warn", `going on without one of its services: ${messageOf(cause)}`);
        }
      }

      instances.push(...served.map(({ instance }) => instance));
      services.push([
        name,
        requirement.count === "many" ? served.map(({ service }) => service) : served[0]?.service,
      ]);
    }

    if (catalog !== this.#catalogs.plugins) return this.#resolveServices(plugin, candidate);
    return { services: Object.fromEntries(services), instances, providers };
  }
}

/** The newest first, but each before those that it requires, which may have been added after it. */
function usersFirst(instances: Iterable<ManagedInstance>): ManagedInstance[] {
  const ordered = new Set<ManagedInstance>();

  function add(instance: ManagedInstance): void {
    if (ordered.has(instance)) return;
    instance.dependencies.forEach(add);
    ordered.add(instance);
  }

  for (const instance of instances) add(instance);
  return [...ordered].reverse();
}

async function closeIfDedicated(plugin: Supervisor): Promise<void> {
  if (plugin.original !== plugin) await plugin.close();
}

function failedService(plugin: Supervisor, name: string, cause: unknown): PluginError {
  const isKnown = cause instanceof PluginError;
  return new PluginError(plugin.id, "create", {
    code: "missing-services",
    reason: `its service "${name}" could not be started: ${isKnown ? `${cause.plugin}: ${cause.reason}` : messageOf(cause)}`,
    hint: isKnown ? cause.hint : "Repair that service first.",
    cause,
  });
}
