import type { IExtensionPoint, ISettings } from "@partwise/contracts/core";
import type { Hooks } from "./hooks.js";
import type { PluginSource } from "./host-options.js";
import type { ParameterIssue, PluginError } from "./plugin-error.js";
import type { PluginInfo, PluginStats } from "./plugin-info.js";

/** The options of one instance. */
export interface InstanceOptions {
  /** Text is converted as the plugin's schema asks, so `"8080"` will do for a number. */
  readonly parameters?: Readonly<Record<string, unknown>> | undefined;
  /** Milliseconds for each of its calls, in place of the plugin's timeout. */
  readonly timeout?: number | undefined;
  /** Gives an instance of an isolated plugin a process, and a count of crashes, of its own. It is not reloaded. */
  readonly ownProcess?: boolean | undefined;
}

/** One configured use of a plugin. Its service outlasts crashes and reloads. */
export interface Instance<Service> {
  /** The methods of the extension point. */
  readonly service: Service;
  /** Lets calls in flight finish, then runs the plugin's clean-up. */
  dispose(): Promise<void>;
}

/** The options of {@link Host.watch}. */
export interface WatchOptions {
  /** Milliseconds between looks at the disk. The default is 500. */
  readonly interval?: number | undefined;
  /** Called after plugins were added, removed or reloaded, or a new build was refused. */
  readonly onChange?: (() => void) | undefined;
}

/** Finds, checks, isolates and runs plugins. Wherever it takes an `id`, `"id@^2"` picks a version. */
export interface Host {
  /** Every plugin that was found, shadowed ones included. */
  list(): PluginInfo[];
  /** The enabled plugins that can serve a point, one for each id. */
  list<Traits>(point: IExtensionPoint<unknown, Traits>): PluginInfo<Traits>[];
  /** The plugin that answers to an id. Throws a `PluginError` that says why if there is none. */
  info<Traits>(point: IExtensionPoint<unknown, Traits>, id: string): PluginInfo<Traits>;
  /** Packages that could not be read, refused grants and groups, and plugins for another version of these points. */
  problems(points?: readonly IExtensionPoint[]): PluginError[];
  /** The service of a plugin's shared instance. The plugin is loaded on first use. */
  get<Service>(point: IExtensionPoint<Service>, id: string): Promise<Service>;
  /** Calls all the plugins of a point. They are loaded at its first call, and it follows later changes to them. */
  hooks<Service>(point: IExtensionPoint<Service>): Promise<Hooks<Service>>;
  /** A new instance, with parameters and state of its own. */
  create<Service>(
    point: IExtensionPoint<Service>,
    id: string,
    options?: InstanceOptions,
  ): Promise<Instance<Service>>;
  /** Loads a plugin and says what is wrong with these parameters, without making an instance. */
  validate(
    point: IExtensionPoint,
    id: string,
    parameters: Readonly<Record<string, unknown>>,
  ): Promise<readonly ParameterIssue[]>;
  /** A plugin's private store. */
  settings(point: IExtensionPoint, id: string): ISettings;
  /** A plugin's calls, failures, time, process and memory. */
  stats(point: IExtensionPoint, id: string): Promise<PluginStats>;
  /** Adds a source after the others, and gives its plugins. Throws, and changes nothing, if none can be used. */
  add(source: PluginSource): Promise<PluginInfo[]>;
  /** Removes a source, and disposes its plugins once their calls end. */
  remove(source: PluginSource): Promise<void>;
  /** Stops a plugin once its calls end. Until it is enabled, it is neither called nor given to other plugins. */
  disable(point: IExtensionPoint, id: string): Promise<void>;
  /** Undoes `disable`, and forgives crashes. Services that you hold work again. */
  enable(point: IExtensionPoint, id: string): Promise<void>;
  /** Disposes a plugin's instances and those that require them, once their calls end, and stops its process. */
  unload(point: IExtensionPoint, id: string): Promise<void>;
  /** Moves an isolated plugin, with its group, to the build now on disk. If that fails, the old one keeps serving. */
  reload(point: IExtensionPoint, id: string): Promise<void>;
  /** Follows the disk: reloads rebuilt plugins, adds new ones and drops removed ones. Returns how to stop. */
  watch(options?: WatchOptions): () => void;
  /** Fails the calls in flight, and disposes every instance, the newest first. Failures go to the log. */
  dispose(): Promise<void>;
}
