import { PluginError } from "../api/plugin-error.js";
import type { Registry } from "../catalog/registry.js";
import { checkRequirements } from "../catalog/requirements.js";
import type { Instances } from "../instances/instances.js";
import { type Candidate, identify } from "../manifest/candidate.js";
import { REBUILD } from "../manifest/manifest.js";
import type { Generation } from "../supervise/generation.js";
import type { Supervisor } from "../supervise/supervisor.js";

/** Unloads and reloads plugins, one change at a time for each plugin or group. */
export class Reloader {
  readonly #registry: Registry;
  readonly #instances: Instances;
  readonly #queues: WeakMap<object, Promise<unknown>> = new WeakMap();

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
  reload(plugin: Supervisor): Promise<{ readonly retired: Promise<unknown> }> {
    return this.#enqueue(plugin, async () => {
      await this.#registry.describeChangedFiles();

      // A process keeps the modules that it has loaded, so a group moves to a new one as a whole.
      const key = plugin.policy.group?.key;
      const members = new Set([plugin, ...(key === undefined ? [] : this.#registry.groupMembers(key))]);
      const builds = new Map([...members].map((member) => [member, readAgain(member)]));

      const undo = plugin.host.launcher.groupOf(plugin.policy)?.renew();
      try {
        return await this.#replace(plugin, builds);
      } catch (error) {
        undo?.();
        throw error;
      }
    });
  }

  /** The new builds must load and create every instance before a single call goes to them. */
  async #replace(
    asked: Supervisor,
    builds: ReadonlyMap<Supervisor, Candidate>,
  ): Promise<{ readonly retired: Promise<unknown> }> {
    const alongside = [...builds].map(([plugin, build]) => plugin.withPolicy(build));
    const generations = new Map<Supervisor, Generation>();
    const switches: (() => void)[] = [];

    try {
      for (const [plugin, build] of builds) {
        const instances = this.#instances.of(plugin);
        if (!plugin.isEnabled || (plugin !== asked && instances.length === 0)) continue;
        if (instances.length > 0) checkRequirements(plugin, build, this.#registry);

        const generation = await plugin.start(build, alongside).ready();
        generations.set(plugin, generation);
        for (const instance of instances) {
          const prepared = await instance.prepare(build, generation);
          switches.push(() => instance.switchTo(prepared));
        }
      }
    } catch (error) {
      await Promise.all([...generations.values()].map((generation) => generation.retire()));
      throw error;
    }

    for (const switchOver of switches) switchOver();
    const retired = Promise.all(
      [...builds].map(([plugin, build]) => plugin.adopt(build, generations.get(plugin))),
    );
    this.#registry.update();

    // A new build may ask for another place among the `{ many }` services.
    await this.#instances.restartOutdated();
    return { retired };
  }

  #enqueue<Result>(plugin: Supervisor, change: () => Promise<Result>): Promise<Result> {
    const key = plugin.host.launcher.groupOf(plugin.policy) ?? plugin;
    const result = (this.#queues.get(key) ?? Promise.resolve()).then(change);
    this.#queues.set(
      key,
      result.catch(() => {}),
    );
    return result;
  }
}

function readAgain({ id, candidate, policy, host }: Supervisor): Candidate {
  if (policy.isolation === "inline") {
    throw new PluginError(id, "load", {
      code: "isolation-unavailable",
      reason: "it runs inline, and Node cannot unload a module",
      hint: 'Run it at the "process" level, or restart the application.',
    });
  }
  if (candidate.code.kind !== "package") return { ...candidate };

  const found = host.platform.readPackage(candidate.code.directory) ?? [];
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
  return { ...build, source: candidate.source };
}
