/**
 * The key of an optional method on a part, which gives its UTF-8 text if that is already decoded, and reads
 * nothing. The scan engine's parts have it, and the host's `wire/parts.ts` explains its use.
 */
export const PEEK_UTF8: unique symbol = Symbol.for("partwise.part.utf8");
