/**
 * What every plugin and application needs, whatever its extension points. Start at `IPlugin`.
 *
 * @packageDocumentation
 */

export * from "./extension-point.js";
export * from "./permissions.js";
export * from "./plugin.js";
export * from "./plugin-context.js";
export * from "./printable.js";
export * from "./requirements.js";
export * from "./schema.js";
