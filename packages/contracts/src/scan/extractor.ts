import { defineExtensionPoint, type IExtensionPoint } from "../core/extension-point.js";
import { definePlugin, type IPlugin, type PluginDefinition } from "../core/plugin.js";
import type { Requirements } from "../core/requirements.js";
import type { PartTraits } from "./media-type.js";
import type { IPart } from "./part.js";
import type { Span } from "./scanner.js";

/** One child of a container. The engine makes it a part, and opens it in turn if it is a container. */
export interface Member {
  /** Any text. It is never used as a file name. */
  readonly name: string;
  /** The engine finishes with a stream, or ends it early with `return()`, before it asks for the next member. */
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>;
  /** The length that the container declares. A member over the limit is then refused unread. */
  readonly size?: number | undefined;
  /** The type that the container declares. It counts for more than the name and for less than the content. */
  readonly mediaType?: string | undefined;
  /** Names for places in a text, in order, such as a sheet's cells. A finding carries the last one before it. */
  readonly landmarks?: readonly { readonly start: number; readonly name: string }[] | undefined;
  /** From a decoder: where the encoded form stands in the part's text. */
  readonly source?: Span | undefined;
}

/** Why content could not be read. */
export type UnreadReason = "corrupt" | "encrypted" | "unsupported" | "limit";

/** Something that an extractor had to leave unread. It becomes a problem in the report. */
export interface Unread {
  /** The member's name. Without one, the problem is about the container. */
  readonly name?: string | undefined;
  /** Why it was left unread. */
  readonly problem: UnreadReason;
  /** The same, in words for the user. */
  readonly message: string;
}

/** Opens one kind of container. */
export interface IExtractor {
  /** Yield an {@link Unread} to skip one member, and throw {@link unreadable} to give up on the rest. */
  extract(part: IPart): AsyncIterable<Member | Unread>;
}

/** An extractor's static facts. */
export interface ExtractorTraits extends PartTraits {
  /** Promises to read the part by one call of `stream()`, which spares a large member a temporary file. */
  readonly sequential?: boolean;
  /**
   * A `"container"`, the default, opens a part. A `"decoder"` finds encoded stretches in text, which it gets
   * in pieces as a scanner does. A `"fallback"` gets the binary parts that no container opened.
   */
  readonly role?: "container" | "decoder" | "fallback";
}

/** The extension point of {@link IExtractor}. */
export const extractorPoint: IExtensionPoint<IExtractor, ExtractorTraits> = defineExtensionPoint({
  id: "partwise.extractor",
  version: 1,
});

/** Makes an extractor plugin. */
export function defineExtractor<Parameters, Requires extends Requirements = Record<never, never>>(
  extractor: PluginDefinition<IExtractor, Parameters, Requires> & ExtractorTraits,
): IPlugin<IExtractor, Parameters, Requires> {
  const { accepts, formats, sequential, role, ...plugin } = extractor;
  return definePlugin({ ...plugin, point: extractorPoint, traits: { accepts, formats, sequential, role } });
}

/**
 * An error that blames the content and not the plugin. `"wrong-format"` says that the part is not of the
 * guessed type after all: the engine then tries its next guess, and reports no problem.
 */
export function unreadable(code: UnreadReason | "wrong-format", message: string): Error {
  return Object.assign(new Error(message), { code });
}
