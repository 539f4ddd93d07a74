import type { Finding, Member } from "@partwise/contracts";
import { Locator } from "../text/locator.js";
import type { TextWindow } from "../text/text-window.js";
import { ignoredLines } from "./ignored-lines.js";

/** A range of a text, in UTF-8 bytes. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The encoded range that a decoded text came from. */
export interface EncodedSource extends Range {
  readonly state: WindowState;
  readonly at: NonNullable<Finding["encodedAt"]>;
  readonly landmark: string | undefined;
  /** Whether the range starts in the previous window, which has already reported the matches in the overlap. */
  readonly isContinued: boolean;
}

/** What the extractor said about a text. */
interface TextMetadata {
  readonly landmarks?: Member["landmarks"];
  readonly source?: EncodedSource | undefined;
}

/** A recorded match. It may be removed in favour of a match in its decoded text. */
interface SeenMatch extends Range {
  readonly plugin: string;
  remove?(): void;
}

/** Base64's padding, which a match may leave out. */
const PADDING = 2;

/** The state of one window while it is scanned and decoded: its positions, and the matches found so far. */
export class WindowState {
  readonly window: TextWindow;
  readonly source: EncodedSource | undefined;
  /** The encoded ranges whose decoded text had a match. */
  readonly encodedMatches: Range[] = [];

  readonly #landmarks: Member["landmarks"];
  readonly #decodedBefore: ReadonlySet<string> | undefined;
  #decoded: Set<string> | undefined;
  #matches: Map<string, SeenMatch[]> | undefined;
  #matchesByStart: Map<number, SeenMatch> | undefined;
  #locator: Locator | undefined;
  #ignored: readonly Range[] | undefined;

  /** `previous` is the window before, in a text that comes in several. */
  constructor(window: TextWindow, metadata: TextMetadata = {}, previous?: WindowState) {
    this.window = window;
    this.#landmarks = metadata.landmarks;
    this.source = metadata.source;
    this.#decodedBefore = previous ? previous.#decoded : undefined;
  }

  async locator(): Promise<Locator> {
    this.#locator ??= new Locator(this.window, await this.window.part.utf8());
    return this.#locator;
  }

  /** The name of the last landmark at or before an offset. */
  landmarkAt(offset: number): string | undefined {
    return lastAtOrBefore(this.#landmarks ?? [], offset)?.name;
  }

  /** Whether a `partwise:ignore` comment covers this byte, or the encoded range that this text came from. */
  isIgnoredAt(byte: number): boolean {
    this.#ignored ??= this.#locator ? ignoredLines(this.#locator.utf8) : [];
    if (byte < (lastAtOrBefore(this.#ignored, byte)?.end ?? 0)) return true;

    return this.source?.state.isIgnoredAt(this.source.start) ?? false;
  }

  /** Remembers a match and returns true, unless it was already found in the encoded text or the previous window. */
  addIfNew(rule: string, value: string, match: SeenMatch): boolean {
    const key = `${match.plugin} ${rule} ${value.replace(/%[\da-f]{2}|\\+u[\da-f]{4}|\\+[nrt]|[^a-z\d]/gi, "")}`;

    const outers: EncodedSource[] = [];
    for (let outer = this.source; outer; outer = outer.state.source) outers.push(outer);
    if (outers.some((outer) => outer.state.#hasMatch(key, outer))) return false;

    const isRepeat = outers.some((outer) => outer.isContinued && outer.state.#decodedBefore?.has(key));
    for (const outer of outers) outer.state.#noteDecoded(key, match.plugin, outer);
    if (isRepeat) return false;

    this.#matches ??= new Map();
    this.#matchesByStart ??= new Map();
    if (!this.#matches.get(key)?.push(match)) this.#matches.set(key, [match]);
    this.#matchesByStart.set(match.start, match);
    return true;
  }

  #hasMatch(key: string, { start, end }: Range): boolean {
    return this.#matches?.get(key)?.some((seen) => seen.start < end && start < seen.end) ?? false;
  }

  /**
   * Records that a decoded range had a match. A match on the encoded range itself, as in `token: Z2hwX…`, is the same
   * leak with less detail, so it is removed.
   */
  #noteDecoded(key: string, plugin: string, range: Range): void {
    this.encodedMatches.push(range);
    this.#decoded ??= new Set();
    this.#decoded.add(key);

    const encodedMatch = this.#matchesByStart?.get(range.start);
    if (encodedMatch?.plugin === plugin && Math.abs(encodedMatch.end - range.end) <= PADDING)
      encodedMatch.remove?.();
  }
}

/** The last of some ordered items that starts at or before an offset. */
function lastAtOrBefore<Item extends { readonly start: number }>(
  items: readonly Item[],
  offset: number,
): Item | undefined {
  let low = 0;
  let high = items.length;

  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}
