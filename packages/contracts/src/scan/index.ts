/**
 * The extension points of `partwise scan`, and the parts that they work on.
 *
 * @packageDocumentation
 */

export * from "./composite-scanner.js";
export * from "./extractor.js";
export * from "./media-type.js";
export * from "./part.js";
export * from "./report.js";
export * from "./reporter.js";
export * from "./scanner.js";
