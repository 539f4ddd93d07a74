import { PluginError } from "../api/plugin-error.js";
import type { Registry } from "../catalog/registry.js";
import { checkRequirements } from "../catalog/requirements.js";
import type { Instances } from "../instances/instances.js";
import { type Candidate, identify } from "../manifest/candidate.js";
import { REBUILD } from "../manifest/manifest.js";
import type { Platform } from "../supervise/platform.js";
import type { Supervisor } from "../supervise/supervisor.js";

/** Unloads and reloads plugins, one change at a time for each. */
export class Reloader {
  readonly #registry: Registry;
  readonly #instances: Instances;
  readonly #queues: WeakMap<Supervisor, Promise<unknown>> = new WeakMap();

  constructor(registry: Registry, instances: Instances) {
    this.#registry = registry;
    this.#instances = instances;
  }

  unload(plugin: Supervisor): Promise<void> {
    return this.#enqueue(plugin, async () => {
      await this.#instances.disposeUsersOf(plugin);
      await plugin.adopt(plugin.candidate, undefined);
    });
  }

  /** Resolves when the new build serves. The old one may go on for as long as its streams are read. */
  reload(plugin: Supervisor): Promise<{ readonly retired: Promise<void> }> {
    return this.#enqueue(plugin, () => this.#replace(plugin, readAgain(plugin, this.#registry.platform)));
  }

  /** The new build must load and create every instance before a single call goes to it. */
  async #replace(plugin: Supervisor, build: Candidate): Promise<{ readonly retired: Promise<void> }> {
    const instances = this.#instances.of(plugin);
    if (instances.length > 0) checkRequirements(plugin, build, this.#registry);

    const generation = await plugin.start(build).ready();
    const switches: (() => void)[] = [];
    try {
      for (const instance of instances) {
        const live = await instance.prepare(build, generation);
        switches.push(() => instance.switchTo(live));
      }
    } catch (error) {
      await generation.retire();
      throw error;
    }

    for (const switchOver of switches) switchOver();
    const retired = plugin.adopt(build, generation);
    this.#registry.update();
    return { retired };
  }

  #enqueue<Result>(plugin: Supervisor, change: () => Promise<Result>): Promise<Result> {
    const result = (this.#queues.get(plugin) ?? Promise.resolve()).then(change);
    this.#queues.set(
      plugin,
      result.catch(() => {}),
    );
    return result;
  }
}

function readAgain({ id, candidate, limits }: Supervisor, platform: Platform): Candidate {
  if (limits.isolation === "inline") {
    throw new PluginError(id, "load", {
      code: "isolation-unavailable",
      reason: "it runs inline, and Node cannot unload a module",
      hint: 'Run it at the "process" level, or restart the application.',
    });
  }
  if (candidate.code.kind !== "package") return candidate;

  const found = platform.readPackage(candidate.code.directory) ?? [];
  const build =
    found.find((one) => !(one instanceof PluginError) && identify(one) === identify(candidate)) ??
    found.find((one) => one instanceof PluginError);
  if (build instanceof PluginError) throw build;
  if (!build) {
    throw new PluginError(id, "discover", {
      code: "plugin-not-found",
      reason: "the new build does not hold it",
      hint: REBUILD,
    });
  }

  const { version } = build.description.point;
  if (version !== candidate.description.point.version) {
    throw new PluginError(id, "resolve", {
      code: "incompatible-point",
      reason: `the new build is for version ${version} of its extension point`,
      hint: "Restart the application to use it.",
    });
  }
  return { ...build, isolation: candidate.isolation };
}
