/** Which parts a plugin wants, and how to recognise any types that it introduces. */
export interface PartTraits {
  /** Media types, or patterns as in {@link matchesMediaType}. */
  readonly accepts: readonly string[];
  /** The media types that the plugin introduces. */
  readonly formats?: readonly Format[];
}

/** How to recognise a media type. The longest matching signature wins; extensions come second. */
export interface Format {
  /** The type that a matching part gets, such as `"application/zip"`. */
  readonly mediaType: string;
  /** Any one of these is enough. */
  readonly signatures?: readonly Signature[];
  /** Ends of names, in any letter case: `".zip"`. A format with signatures never claims text by name. */
  readonly extensions?: readonly string[];
}

/** Bytes that mark a format. In these strings one character is one byte: `"PK\x03\x04"`. */
export interface Signature {
  /** The bytes to look for. */
  readonly magic: string;
  /** Where `magic` stands. The default is 0. */
  readonly offset?: number;
  /** All of these must also occur in the first or the last 64 KiB. */
  readonly contains?: readonly string[];
  /** Whether ASCII letters match in either case. */
  readonly ignoreCase?: boolean;
}

const TEXT = /^text\/|[/+](?:json|xml|yaml|toml|sql)$/;

/**
 * Tells whether a media type matches one of the patterns: a full type, a family such as `image/*`, or `*` for
 * all. `text/*` also matches text that is registered elsewhere, such as JSON, XML and YAML.
 */
export function matchesMediaType(mediaType: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => {
    if (pattern === "*" || pattern === "*/*") return true;
    if (pattern === "text/*") return TEXT.test(mediaType);
    if (pattern.endsWith("/*")) return mediaType.startsWith(pattern.slice(0, -1));
    return pattern === mediaType;
  });
}
