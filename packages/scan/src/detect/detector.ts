import { type Format, matchesMediaType, type Signature } from "@partwise/contracts";
import { lookup } from "mrmime";
import { looksLikeText } from "../encoding/to-utf8.js";

/** The ends of a part's content, and what its container says of it. */
interface Sample {
  readonly name: string;
  readonly head: Buffer;
  readonly tail: Buffer | undefined;
  readonly declared: string | undefined;
  /** Set for content that came as a string. */
  readonly isText: boolean;
}

/** What a part may be. */
export interface Detection {
  /** The formats that it may have, the likeliest first. */
  readonly guesses: readonly string[];
  /** What it is if none of them holds. */
  readonly plain: string;
  readonly isText: boolean;
}

interface Mark {
  readonly format: Format;
  readonly signature: Signature;
  readonly weight: number;
}

/** Tells media types from content first and names second. */
export class Detector {
  readonly #formats: readonly Format[];
  /** By offset and then first byte, so that most parts are compared with no signature at all. */
  readonly #marks: Map<number, Mark[][]> = new Map();
  readonly #extensions: { readonly extension: string; readonly format: Format }[];

  constructor(formats: readonly Format[]) {
    this.#formats = formats;
    this.#extensions = formats
      .flatMap((format) =>
        (format.extensions ?? []).map((ending) => ({ extension: ending.toLowerCase(), format })),
      )
      .sort((a, b) => b.extension.length - a.extension.length);

    for (const format of formats) {
      for (const signature of format.signatures ?? []) this.#index(format, signature);
    }
  }

  detect(sample: Sample): Detection {
    const isText = sample.isText || looksLikeText(sample.head);
    const name = sample.name.toLowerCase();
    const declared = sample.declared?.split(";")[0]?.trim().toLowerCase();

    const claimed = declared ? this.#formats.filter((format) => format.mediaType === declared) : [];
    for (const { extension, format } of this.#extensions) if (name.endsWith(extension)) claimed.push(format);

    const isClaimed = ({ format }: Mark): number =>
      Number(claimed.some((one) => one.mediaType === format.mediaType));
    const marked = this.#marksOn(sample).sort((a, b) => b.weight - a.weight || isClaimed(b) - isClaimed(a));
    const believed = claimed.filter(
      ({ signatures }) => !signatures?.length || (!isText && marked.length === 0),
    );

    const formats = [...marked.map((mark) => mark.format), ...believed];
    const guesses = formats.length === 0 ? [] : [...new Set(formats.map((format) => format.mediaType))];
    const named = this.#plainType(isText, declared) ?? this.#plainType(isText, lookup(name));
    const vaguest = isText ? "text/plain" : "application/octet-stream";
    return { guesses, plain: named ?? vaguest, isText };
  }

  /** A type from outside the content is believed only if it fits the content and claims no format. */
  #plainType(isText: boolean, type: string | undefined): string | undefined {
    if (!type || type === "application/octet-stream" || matchesMediaType(type, ["text/*"]) !== isText)
      return undefined;
    return !isText && this.#formats.some((format) => format.mediaType === type) ? undefined : type;
  }

  #index(format: Format, signature: Signature): void {
    const { magic, offset = 0, contains = [], ignoreCase } = signature;
    const byFirstByte = this.#marks.get(offset) ?? [];
    this.#marks.set(offset, byFirstByte);

    const first = magic.charAt(0);
    for (const spelling of new Set(ignoreCase ? [first.toLowerCase(), first.toUpperCase()] : [first])) {
      const byte = spelling.charCodeAt(0);
      byFirstByte[byte] ??= [];
      byFirstByte[byte].push({ format, signature, weight: magic.length + contains.join("").length });
    }
  }

  #marksOn(sample: Sample): Mark[] {
    const found: Mark[] = [];
    for (const [offset, byFirstByte] of this.#marks) {
      const marks = byFirstByte[sample.head[offset] ?? 256];
      if (marks) found.push(...marks.filter(({ signature }) => matches(signature, sample)));
    }
    return found;
  }
}

function matches(
  { magic, offset = 0, contains = [], ignoreCase }: Signature,
  { head, tail }: Sample,
): boolean {
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  if (fold(head.toString("latin1", offset, offset + magic.length)) !== fold(magic)) return false;

  const holds = (bytes: Buffer | undefined, text: string): boolean | undefined =>
    ignoreCase
      ? bytes?.toString("latin1").toLowerCase().includes(text.toLowerCase())
      : bytes?.includes(text, 0, "latin1");
  return contains.every((text) => holds(head, text) || holds(tail, text));
}
