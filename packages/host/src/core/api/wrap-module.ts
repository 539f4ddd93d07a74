import type { IExtensionPoint, Permissions, PluginOrder } from "@partwise/contracts/core";
import type { ModuleSource } from "./host-options.js";

/**
 * Makes a plugin source of a module that was never written for Partwise. The module is isolated like any
 * plugin, so `wrap` gets its exported functions in asynchronous form, and builds the service from them.
 */
export function wrapModule<Service, Traits, Exports>(source: {
  /** The path of an ES or CommonJS module, or the name of an installed package. */
  readonly module: string;
  readonly id: string;
  readonly point: IExtensionPoint<Service, Traits>;
  readonly traits?: NoInfer<Traits>;
  readonly permissions?: Permissions;
  readonly order?: PluginOrder;
  readonly wrap: (exports: Exports) => NoInfer<Service> | Promise<NoInfer<Service>>;
}): ModuleSource {
  return source;
}
