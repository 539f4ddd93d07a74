import type { IExtensionPoint } from "@partwise/contracts/core";
import type { Host, InstanceOptions } from "../api/host.js";
import type { HostOptions } from "../api/host-options.js";
import type { PluginInfo } from "../api/plugin-info.js";
import type { Provider } from "../catalog/catalog.js";
import { Registry } from "../catalog/registry.js";
import { checkRequirements } from "../catalog/requirements.js";
import { checkParameters } from "../instances/check-parameters.js";
import { Instances, type ServedInstance } from "../instances/instances.js";
import { DISPOSED, HostFailure } from "../supervise/host-failure.js";
import type { Platform } from "../supervise/platform.js";
import { createPolicy } from "../supervise/policy.js";
import type { Supervisor } from "../supervise/supervisor.js";
import { Reloader } from "./reloader.js";
import { watchPlugins } from "./watch-plugins.js";

/** Puts the parts of a host together, on any platform. */
export function assembleHost(options: HostOptions, platform: Platform): Host {
  const registry = new Registry(options, createPolicy(options), platform);
  const instances = new Instances(registry);
  const reloader = new Reloader(registry, instances);
  const watchers = new Set<() => void>();
  let disposal: Promise<void> | undefined;

  const find = (point: IExtensionPoint, id: string): Supervisor => registry.plugins.find(point, id).plugin;
  const serve = (
    point: IExtensionPoint,
    id: string,
    instanceOptions?: InstanceOptions,
  ): Promise<ServedInstance> =>
    instances.serve(point, () => registry.plugins.find(point, id), instanceOptions);

  async function dispose(): Promise<void> {
    for (const stop of watchers) stop();
    for (const plugin of registry.all) plugin.interrupt(new HostFailure(DISPOSED));

    await instances.abandonAll();
    await Promise.all(registry.all.map((plugin) => plugin.close()));
  }

  // The casts are safe as far as a plugin that names a point's id and version has that point's types.
  return {
    list<Traits>(point?: IExtensionPoint<unknown, Traits>) {
      const plugins = point
        ? registry.plugins.providers(point).map(describe)
        : registry.plugins.describeAll();
      return plugins as PluginInfo<Traits>[];
    },

    info<Traits>(point: IExtensionPoint<unknown, Traits>, id: string) {
      return describe(registry.plugins.find(point, id)) as PluginInfo<Traits>;
    },

    problems: (points = []) => [
      ...registry.problems,
      ...points.flatMap((point) => registry.plugins.incompatible(point)),
    ],

    async get<Service>(point: IExtensionPoint<Service>, id: string) {
      const { service } = await serve(point, id);
      return service as Service;
    },

    async create<Service>(
      point: IExtensionPoint<Service>,
      id: string,
      instanceOptions: InstanceOptions = {},
    ) {
      const { instance, service } = await serve(point, id, instanceOptions);
      return { service: service as Service, dispose: () => instances.dispose(instance) };
    },

    async validate(point, id, parameters) {
      const plugin = find(point, id);
      checkRequirements(plugin, plugin.candidate, registry);

      const generation = await plugin.serving();
      const { issues } = await checkParameters(parameters, plugin.candidate, generation, plugin.redactor);
      return issues;
    },

    settings: (point, id) => find(point, id).settings,
    unload: async (point, id) => reloader.unload(find(point, id)),

    async reload(point, id) {
      const { retired } = await reloader.reload(find(point, id));
      await retired;
    },

    watch(watchOptions = {}) {
      const stop = watchPlugins(registry, reloader, watchOptions);
      watchers.add(stop);
      return () => {
        watchers.delete(stop);
        stop();
      };
    },

    dispose() {
      disposal ??= dispose();
      return disposal;
    },
  };
}

function describe({ plugin, adapters }: Provider): PluginInfo {
  const info = plugin.describe();
  const traits = adapters.reduce((older, adapter) => adapter.adaptTraits?.(older) ?? older, info.traits);
  return { ...info, traits };
}
