import { type Format, matchesMediaType, type Signature } from "@partwise/contracts";
import { lookup } from "mrmime";
import { looksLikeText } from "../encoding/to-utf8.js";

/** The first and last bytes of a part, with its name and the type that its container declared. */
interface Sample {
  readonly name: string;
  readonly head: Buffer;
  readonly tail?: Buffer | undefined;
  readonly declared?: string | undefined;
  /** Set for content that came as a string. */
  readonly isText: boolean;
}

/** The possible media types of a part. */
export interface Detection {
  /** The formats that it may have, the likeliest first. */
  readonly guesses: readonly string[];
  /** The type to use if every guess is wrong. */
  readonly defaultType: string;
  readonly isText: boolean;
}

interface IndexedSignature {
  readonly format: Format;
  readonly signature: Signature;
  readonly weight: number;
}

/** Detects media types from content first and names second. */
export class Detector {
  readonly #formats: readonly Format[];
  /** By offset and then first byte, so that most parts are compared with no signature at all. */
  readonly #signatures: Map<number, IndexedSignature[][]> = new Map();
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

    const hinted = declared ? this.#formats.filter((format) => format.mediaType === declared) : [];
    for (const { extension, format } of this.#extensions) if (name.endsWith(extension)) hinted.push(format);

    const isHinted = ({ format }: IndexedSignature): number =>
      Number(hinted.some((hint) => hint.mediaType === format.mediaType));
    const matched = this.#matchSignatures(sample).sort(
      (a, b) => b.weight - a.weight || isHinted(b) - isHinted(a),
    );
    const accepted = hinted.filter(
      ({ signatures }) => !signatures?.length || (!isText && matched.length === 0),
    );

    const formats = [...matched.map((match) => match.format), ...accepted];
    const guesses = formats.length === 0 ? [] : [...new Set(formats.map((format) => format.mediaType))];
    const named = this.#usableType(isText, declared) ?? this.#usableType(isText, lookup(name));
    const generic = isText ? "text/plain" : "application/octet-stream";
    return { guesses, defaultType: named ?? generic, isText };
  }

  /** A type from a name or a container is used only if it agrees with `isText` and is not a known binary format. */
  #usableType(isText: boolean, type: string | undefined): string | undefined {
    if (!type || type === "application/octet-stream" || matchesMediaType(type, ["text/*"]) !== isText)
      return undefined;
    return !isText && this.#formats.some((format) => format.mediaType === type) ? undefined : type;
  }

  #index(format: Format, signature: Signature): void {
    const { magic, offset = 0, contains = [], ignoreCase } = signature;
    const byFirstByte = this.#signatures.get(offset) ?? [];
    this.#signatures.set(offset, byFirstByte);

    const first = magic.charAt(0);
    for (const spelling of new Set(ignoreCase ? [first.toLowerCase(), first.toUpperCase()] : [first])) {
      const byte = spelling.charCodeAt(0);
      byFirstByte[byte] ??= [];
      byFirstByte[byte].push({ format, signature, weight: magic.length + contains.join("").length });
    }
  }

  #matchSignatures(sample: Sample): IndexedSignature[] {
    const found: IndexedSignature[] = [];
    for (const [offset, byFirstByte] of this.#signatures) {
      const signatures = byFirstByte[sample.head[offset] ?? 256];
      if (signatures) found.push(...signatures.filter(({ signature }) => matches(signature, sample)));
    }
    return found;
  }
}

function matches(signature: Signature, { head, tail }: Sample): boolean {
  const { magic, offset = 0, contains = [], ignoreCase } = signature;
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  if (fold(head.toString("latin1", offset, offset + magic.length)) !== fold(magic)) return false;

  const includes = (bytes: Buffer | undefined, text: string): boolean | undefined =>
    ignoreCase
      ? bytes?.toString("latin1").toLowerCase().includes(text.toLowerCase())
      : bytes?.includes(text, 0, "latin1");
  return contains.every((text) => includes(head, text) || includes(tail, text));
}
