/**
 * Builds and checks plugin packages, as the `partwise-devkit` command does. Start at `buildPlugin`.
 *
 * @packageDocumentation
 */

export { buildPlugin } from "./build/build-plugin.js";
export { checkPlugin } from "./check/check-plugin.js";
export type { CheckPluginOptions } from "./check/check-plugin-options.js";
export type { Remark } from "./check/remark.js";
