/**
 * The interfaces that Partwise plugins and applications share. Start at `IPlugin`.
 *
 * @packageDocumentation
 */

export * from "./core/index.js";
export * from "./monitor/index.js";
export * from "./scan/index.js";
