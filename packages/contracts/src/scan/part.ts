/**
 * One piece of content, such as a file, an attachment or a page. Nothing is read until it is asked for, and
 * then once for all plugins, so never change what a part returns. It is valid until the call that got it ends.
 */
export interface IPart {
  /** The names from the outermost container inwards: `["in.eml", "docs.zip", "plan.docx"]`. */
  readonly path: readonly string[];
  /** Told from the content first and the name second. */
  readonly mediaType: string;
  /** The length in bytes, where it is known. */
  readonly size?: number | undefined;
  /** The whole content. */
  bytes(): Promise<Uint8Array>;
  /** A range of the content; shorter than `length` only at the end. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** The content in chunks. */
  stream(): AsyncIterable<Uint8Array>;
  /** The content as text, whatever its encoding, without a byte-order mark. */
  text(): Promise<string>;
  /** The same text in UTF-8, which is quicker to get and to search. */
  utf8(): Promise<Uint8Array>;
  /** The content as a value of the given type. */
  parse<Value>(type: IContentType<Value>): Promise<Value>;
}

/** A composite, seen as a flat run of parts. */
export interface IPartProvider {
  /** Every part, or those whose media type matches one of `accepts`. */
  parts(accepts?: readonly string[]): AsyncIterable<IPart>;
}

/** A way to read a part as a value. Any package can define one. */
export interface IContentType<Value> {
  /** A name that nobody else uses. Plugins that ask for the same id share one result. */
  readonly id: string;
  /** Reads the value. It runs in the process of the plugin that asks. */
  parse(part: IPart): Value | Promise<Value>;
}

/** Makes a content type, and infers its value from `parse`. */
export function defineContentType<Value>(type: IContentType<Value>): IContentType<Value> {
  return type;
}
