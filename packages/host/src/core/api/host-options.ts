import type { IExtensionPoint, IPlugin, Permissions, PluginOrder } from "@partwise/contracts/core";
import type { Adapter } from "./adapter.js";
import type { Isolation } from "./isolation.js";

/** Where packages are found. */
export type PackageSource = {
  /** The level of all that come from here. */
  readonly isolation?: Isolation | undefined;
  /** By plugin id, grants for the plugins from here and no others. Those in `perPlugin` count for more. */
  readonly grants?: Readonly<Record<string, Permissions>> | undefined;
} & (
  | { /** One package: its folder, or a name to resolve from `cwd`. */ readonly package: string }
  | {
      /** A folder of plugin folders. */
      readonly folder: string;
      /** Whether each plain `.js`, `.mjs` or `.cjs` file in it is a plugin too, unless its name starts with `_`. */
      readonly plainFiles?: boolean | undefined;
    }
  | { /** A project whose dependencies are searched for plugins. */ readonly dependenciesOf: string }
);

/** A module that was never written for Partwise. Make one with `wrapModule`. */
export interface ModuleSource {
  /** The path of an ES or CommonJS module, or the name of an installed package. */
  readonly module: string;
  /** The id of the plugin that it becomes. */
  readonly id: string;
  /** The extension point that it serves. */
  readonly point: IExtensionPoint;
  /** The traits that the point asks for. */
  readonly traits?: unknown;
  /** What it needs from the machine. */
  readonly permissions?: Permissions | undefined;
  /** Its place among the plugins of its point. */
  readonly order?: PluginOrder | undefined;
  /** Builds the service from its exported functions. */
  readonly wrap: (exports: never) => unknown;
}

/** One plain `.js`, `.mjs` or `.cjs` file with no build. It has no manifest, so a process with no grants describes it. */
export interface FileSource extends Pick<PackageSource, "isolation" | "grants"> {
  /** The file's path. */
  readonly file: string;
}

/** A string is short for `{ package }`, or for `{ file }` if it names one. A plugin object always runs inline. */
export type PluginSource = string | PackageSource | FileSource | ModuleSource | IPlugin;

/** The bounds on a plugin, for the whole host or for one plugin. */
export interface PluginLimits {
  /** The default is `"process"`. */
  readonly isolation?: Isolation | undefined;
  /** Milliseconds for one load, one call or one step of a stream. The default is 30,000. */
  readonly timeout?: number | undefined;
  /** Mebibytes of memory for an isolated plugin's process. The default is 1,024. */
  readonly memoryLimit?: number | undefined;
  /** For tests: an inline plugin's values are encoded as an isolated one's. A plugin object needs it in `perPlugin`. */
  readonly serialize?: boolean | undefined;
}

/** What the application decides about one plugin. */
export interface PluginOptions extends PluginLimits {
  /** For its shared instance, and for any instance that is given none. */
  readonly parameters?: Readonly<Record<string, unknown>> | undefined;
  /** The most that it may have of the permissions it asks for. The default is none. */
  readonly grants?: Permissions | undefined;
  /** Plugins with the same group share one process. They must have the same level and permissions. */
  readonly group?: string | undefined;
  /** Opens a debugger on its process, on loopback, and suspends its timeouts. The address goes to the log. */
  readonly inspect?:
    | boolean
    | {
        /** The default is any free port. */
        readonly port?: number | undefined;
        /** Whether it waits for a debugger before it loads the plugin. */
        readonly wait?: boolean | undefined;
      }
    | undefined;
  /** Replaces the order that the plugin asks for. */
  readonly order?: PluginOrder | undefined;
}

/** A call of a plugin's method. */
export interface PluginCall {
  /** The plugin's id. */
  readonly plugin: string;
  /** The id of its extension point. */
  readonly point: string;
  /** The method's name. */
  readonly method: string;
  /** Its arguments. */
  readonly args: readonly unknown[];
}

/** A line that a plugin logged or printed, or that the host has to say about it. */
export interface LogEntry {
  /** The plugin's id, or the group's name for what a shared process prints. */
  readonly plugin: string;
  /** What a plugin prints is `"info"`. */
  readonly level: "debug" | "info" | "warn" | "error";
  /** The text, with the plugin's secret parameters masked. */
  readonly message: string;
  /** Marks the host's warnings of an id in `perPlugin` that no plugin has, and of a plain file that a folder left out. */
  readonly code?: "unknown-id" | "plain-file";
}

/** The options of `createHost`. */
export interface HostOptions extends PluginLimits {
  /** Of two packages that offer the same id for a point, the one listed first wins. */
  readonly plugins: readonly PluginSource[];
  /** Where relative paths and package names start. The default is the working directory. */
  readonly cwd?: string | undefined;
  /** By plugin id. These count for more than the host's and the source's. */
  readonly perPlugin?: Readonly<Record<string, PluginOptions>> | undefined;
  /** They let plugins for an older version of an extension point serve the present one. */
  readonly adapters?: readonly Adapter[] | undefined;
  /** Each stands in for any plugin of its point that is absent or fails to load. */
  readonly fallbacks?: readonly IPlugin[] | undefined;
  /** Where plugins' settings are kept. Without it they last as long as the host. */
  readonly settingsFolder?: string | undefined;
  /** Wraps every call. `next` makes the call; for a method that gives a stream, it settles when the stream ends. */
  readonly around?: ((call: PluginCall, next: () => Promise<unknown>) => unknown) | undefined;
  /** The default writes all but `debug` to standard error. */
  readonly log?: ((entry: LogEntry) => void) | undefined;
}
