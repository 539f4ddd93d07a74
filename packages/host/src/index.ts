/**
 * Finds, checks, isolates and runs Partwise plugins. Start at `createHost`.
 *
 * @packageDocumentation
 */

export { type Adapter, defineAdapter } from "./core/api/adapter.js";
export type { HookMethod, HookName, HookOutcome, Hooks, PipeName } from "./core/api/hooks.js";
export type { Host, Instance, InstanceOptions, WatchOptions } from "./core/api/host.js";
export type * from "./core/api/host-options.js";
export type { Isolation } from "./core/api/isolation.js";
export {
  type ParameterIssue,
  PluginError,
  type PluginErrorCode,
  type PluginFailure,
  type PluginStage,
} from "./core/api/plugin-error.js";
export type { PluginDescription, PluginInfo, PluginStats, PointReference } from "./core/api/plugin-info.js";
export { wrapModule } from "./core/api/wrap-module.js";
export { describePlugin } from "./core/manifest/describe-plugin.js";
export { convertParameters } from "./core/parameters/convert-parameters.js";
export { type FoundParameter, findParameters } from "./core/parameters/find-parameters.js";
export type { JsonSchema } from "./core/parameters/json-schema.js";
export { maskSecrets } from "./core/parameters/mask-secrets.js";
export { createHost } from "./create-host.js";
