import type { Permissions, PluginOrder } from "@partwise/contracts/core";
import type { Isolation } from "./isolation.js";

/** An extension point, as a manifest names it. */
export interface PointReference {
  /** The point's id. */
  readonly id: string;
  /** The point's version. */
  readonly version: number;
}

/** What a manifest says of one plugin. */
export interface PluginDescription<Traits = unknown> {
  /** The version of the plugin interface that it was written against. */
  readonly contract: number;
  /** The name that users type. */
  readonly id: string;
  /** One line for lists and help. */
  readonly description?: string | undefined;
  /** The extension point that it serves. */
  readonly point: PointReference;
  /** As the plugin declared them. The host does not check them. */
  readonly traits: Traits;
  /** A JSON Schema, draft 2020-12. */
  readonly parameters: Readonly<Record<string, unknown>>;
  /** The services that it needs, by name. */
  readonly requires: Readonly<
    Record<string, { readonly point: PointReference; readonly count: "one" | "optional" | "many" }>
  >;
  /** What it asks for. */
  readonly permissions: Permissions;
  /** The place that it asks for among the plugins of its point. */
  readonly order?: PluginOrder | undefined;
  /** The group that it asks to share with other plugins of its package. */
  readonly group?: string | undefined;
}

/** What the host knows of a plugin without running it. */
export interface PluginInfo<Traits = unknown> extends PluginDescription<Traits> {
  /** The package's name, or `"(application)"` for a plugin passed in code. */
  readonly package: string;
  /** The package's version. */
  readonly version: string;
  /** The package's folder, if it has one. */
  readonly directory: string | undefined;
  /** The level that it runs at. */
  readonly isolation: Isolation;
  /** The permissions that it asks for and does not get, each as a phrase: `"network"`, `"read /etc"`. */
  readonly withheld: readonly string[];
  /** It is `"disabled"` by `host.disable`, or after repeated crashes. */
  readonly state: "idle" | "loaded" | "disabled";
  /** The package and version that answer to this id instead, when no range is given. */
  readonly shadowedBy: string | undefined;
}

/** What a plugin has cost since the host found it. */
export interface PluginStats {
  /** The calls of its methods, on all its instances. */
  readonly calls: number;
  /** How many of those failed. */
  readonly failures: number;
  /** The milliseconds that callers have waited for it, added up. */
  readonly time: number;
  /** The id of its process, if it is isolated and loaded. A group's plugins have the same. */
  readonly pid: number | undefined;
  /** The resident memory of that process, in bytes. */
  readonly memory: number | undefined;
}
