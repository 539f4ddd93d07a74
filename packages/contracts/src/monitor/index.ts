/**
 * The extension points of `partwise monitor`.
 *
 * @packageDocumentation
 */

export * from "./check.js";
export * from "./notifier.js";
