import type { IExtensionPoint } from "@partwise/contracts/core";
import type { Hooks } from "../api/hooks.js";
import type { Host, InstanceOptions } from "../api/host.js";
import type { HostOptions } from "../api/host-options.js";
import { PluginError } from "../api/plugin-error.js";
import type { PluginInfo } from "../api/plugin-info.js";
import { exposeService } from "../calls/expose-service.js";
import { PointHooks } from "../calls/point-hooks.js";
import type { Provider } from "../catalog/catalog.js";
import { describeFiles, toSource } from "../catalog/discovery.js";
import { Registry } from "../catalog/registry.js";
import { checkRequirements } from "../catalog/requirements.js";
import { checkParameters } from "../instances/check-parameters.js";
import { Instances, type ServedInstance } from "../instances/instances.js";
import { DISPOSED, HostFailure } from "../policy/host-failure.js";
import type { Platform } from "../policy/platform.js";
import { createPolicy } from "../policy/policy.js";
import type { Supervisor } from "../supervise/supervisor.js";
import { PluginControl } from "./plugin-control.js";
import { Reloader } from "./reloader.js";
import { watchPlugins } from "./watch-plugins.js";

/** Puts the parts of a host together, on any platform. */
export async function assembleHost(options: HostOptions, platform: Platform): Promise<Host> {
  const policy = createPolicy(options);
  await describeFiles(options.plugins.map(toSource), policy, platform);

  const registry = new Registry(options, policy, platform);
  const instances = new Instances(registry);
  const reloader = new Reloader(registry, instances);
  const control = new PluginControl(registry, instances);
  const watchers = new Set<() => void>();
  let disposal: Promise<void> | undefined;

  const find = (point: IExtensionPoint, id: string): Supervisor => registry.find(point, id).plugin;
  const serve = (
    point: IExtensionPoint,
    id: string,
    instanceOptions?: InstanceOptions,
  ): Promise<ServedInstance> => instances.serve(point, () => registry.find(point, id), instanceOptions);

  async function dispose(): Promise<void> {
    for (const stop of watchers) stop();
    const plugins = [...registry.all, ...control.leaving];
    for (const plugin of plugins) plugin.interrupt(new HostFailure(DISPOSED));

    await instances.abandonAll();
    await Promise.all(plugins.map((plugin) => plugin.close()));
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
      return describe(registry.find(point, id)) as PluginInfo<Traits>;
    },

    problems: (points = []) => [
      ...registry.problems,
      ...registry.refusals(registry.supervisors.values()),
      ...points.flatMap((point) => registry.plugins.incompatible(point)),
    ],

    async get<Service>(point: IExtensionPoint<Service>, id: string) {
      return exposeService(await serve(point, id), point) as Service;
    },

    async hooks<Service>(point: IExtensionPoint<Service>) {
      return new PointHooks(point, registry, instances) as Hooks<Service>;
    },

    async create<Service>(
      point: IExtensionPoint<Service>,
      id: string,
      instanceOptions: InstanceOptions = {},
    ) {
      const served = await serve(point, id, instanceOptions);
      return {
        service: exposeService(served, point) as Service,
        dispose: () => instances.dispose(served.instance),
      };
    },

    async validate(point, id, parameters) {
      const plugin = find(point, id);
      checkRequirements(plugin, plugin.candidate, registry);

      const generation = await plugin.serving();
      const { issues } = await checkParameters(parameters, plugin.candidate, generation, plugin.redactor);
      return issues;
    },

    settings: (point, id) => find(point, id).settings,
    stats: async (point, id) => find(point, id).stats(),

    async add(source) {
      await describeFiles([toSource(source)], policy, platform);
      if (disposal) throw new PluginError("the host", "discover", { ...DISPOSED, hint: "Create a new one." });
      return control.add(source);
    },

    remove: (source) => control.remove(source),
    disable: (point, id) => control.disable(point, id),
    enable: (point, id) => control.enable(point, id),
    unload: async (point, id) => reloader.unload(find(point, id)),

    async reload(point, id) {
      const { retired } = await reloader.reload(find(point, id));
      await retired;
    },

    watch(watchOptions = {}) {
      const stop = watchPlugins(registry, reloader, control, watchOptions);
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
