import type { PluginSource } from "../api/host-options.js";
import type { PluginInfo, PointReference } from "../api/plugin-info.js";
import type { Registry } from "../catalog/registry.js";
import type { Instances } from "../instances/instances.js";
import type { Supervisor } from "../supervise/supervisor.js";

/** Adds, removes, disables and enables the plugins of a running host. Each change takes effect before it first waits. */
export class PluginControl {
  readonly #registry: Registry;
  readonly #instances: Instances;
  /** They have left the registry, and their calls are still finishing. */
  readonly leaving: Set<Supervisor> = new Set();

  constructor(registry: Registry, instances: Instances) {
    this.#registry = registry;
    this.#instances = instances;
  }

  async add(source: PluginSource): Promise<PluginInfo[]> {
    const added = this.#registry.add(source).map((plugin) => {
      const winner = this.#registry.plugins.shadowOf(plugin)?.origin;
      if (winner)
        plugin.log(
          "warn",
          `${plugin.origin} was added, but ${winner} answers to this id. Remove that one first.`,
        );
      return plugin.describe(winner);
    });

    await this.#instances.restartOutdated();
    return added;
  }

  async remove(source: PluginSource): Promise<void> {
    await this.retire(this.#registry.remove(source));
  }

  /** Follows a change of the registry: ends the plugins that have left it, and gives the others their new services. */
  async retire(removed: readonly Supervisor[]): Promise<void> {
    for (const plugin of removed) {
      plugin.isEnabled = false;
      this.leaving.add(plugin);
    }

    await this.#instances.restartOutdated();
    await Promise.all(
      removed.map(async (plugin) => {
        await this.#instances.disposeUsersOf(plugin);
        await plugin.stop();
        await plugin.close();
        this.leaving.delete(plugin);
      }),
    );
  }

  async disable(point: PointReference, id: string): Promise<void> {
    const plugins = this.#matching(point, id);
    for (const plugin of plugins) plugin.isEnabled = false;
    this.#registry.update();

    await Promise.all([this.#instances.restartOutdated(), ...plugins.map((plugin) => plugin.stop())]);
  }

  async enable(point: PointReference, id: string): Promise<void> {
    for (const plugin of this.#matching(point, id)) plugin.enable();
    this.#registry.update();

    await this.#instances.restartOutdated();
  }

  /** Every version that the id covers, so that a shadowed one does not take over. Throws if there is none. */
  #matching(point: PointReference, id: string): Supervisor[] {
    this.#registry.find(point, id);
    return this.#registry.plugins.matching(point, id);
  }
}
