import type { Finding, Member } from "@partwise/contracts";
import { Locator } from "../text/locator.js";
import type { Window } from "../text/text-window.js";
import { ignoredLines } from "./ignored-lines.js";

/** A stretch of a text, in UTF-8 bytes. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Where a decoded text came from. */
export interface Encoding extends Range {
  readonly scope: TextScope;
  readonly at: NonNullable<Finding["encodedAt"]>;
  readonly landmark: string | undefined;
  /** Whether the stretch began in the window before, which has reported what the two share. */
  readonly isContinued: boolean;
}

/** What is known of a text beyond its content. */
interface TextFacts {
  readonly landmarks?: Member["landmarks"];
  readonly encoding?: Encoding | undefined;
}

/** A match that is in the report, unless a better one takes its place. */
interface Claim extends Range {
  readonly plugin: string;
  withdraw?(): void;
}

/** Base64's padding, which a match may leave out. */
const PADDING = 2;

/** One window of text while it is scanned and decoded: where things are in it, and what has been found. */
export class TextScope {
  readonly window: Window;
  readonly encoding: Encoding | undefined;
  /** The encoded stretches whose decoded text held a match. */
  readonly encodedMatches: Range[] = [];

  readonly #landmarks: Member["landmarks"];
  readonly #decodedBefore: ReadonlySet<string> | undefined;
  #decoded: Set<string> | undefined;
  #claims: Map<string, Claim[]> | undefined;
  #claimsByStart: Map<number, Claim> | undefined;
  #locator: Locator | undefined;
  #ignored: readonly Range[] | undefined;

  /** `previous` is the window before, in a text that comes in several. */
  constructor(window: Window, facts: TextFacts = {}, previous?: TextScope) {
    this.window = window;
    this.#landmarks = facts.landmarks;
    this.encoding = facts.encoding;
    this.#decodedBefore = previous ? previous.#decoded : undefined;
  }

  async locator(): Promise<Locator> {
    this.#locator ??= new Locator(this.window, await this.window.part.utf8());
    return this.#locator;
  }

  /** The name of the last landmark at or before an offset. */
  landmarkAt(offset: number): string | undefined {
    return lastFrom(this.#landmarks ?? [], offset)?.name;
  }

  /** Whether a comment waives a located place, here or where this text stands in encoded form. */
  isIgnoredAt(byte: number): boolean {
    this.#ignored ??= this.#locator ? ignoredLines(this.#locator.utf8) : [];
    if (byte < (lastFrom(this.#ignored, byte)?.end ?? 0)) return true;

    return this.encoding?.scope.isIgnoredAt(this.encoding.start) ?? false;
  }

  /** Notes a match, and tells whether it is new: one that shows in the encoded form too was reported there. */
  claim(rule: string, value: string, claim: Claim): boolean {
    const key = `${claim.plugin} ${rule} ${value.replace(/%[\da-f]{2}|\\+u[\da-f]{4}|\\+[nrt]|[^a-z\d]/gi, "")}`;

    const outers: Encoding[] = [];
    for (let outer = this.encoding; outer; outer = outer.scope.encoding) outers.push(outer);
    if (outers.some((outer) => outer.scope.#hasClaim(key, outer))) return false;

    const isRepeat = outers.some((outer) => outer.isContinued && outer.scope.#decodedBefore?.has(key));
    for (const outer of outers) outer.scope.#noteDecoded(key, claim.plugin, outer);
    if (isRepeat) return false;

    this.#claims ??= new Map();
    this.#claimsByStart ??= new Map();
    if (!this.#claims.get(key)?.push(claim)) this.#claims.set(key, [claim]);
    this.#claimsByStart.set(claim.start, claim);
    return true;
  }

  #hasClaim(key: string, { start, end }: Range): boolean {
    return this.#claims?.get(key)?.some((seen) => seen.start < end && start < seen.end) ?? false;
  }

  /** A match on the very encoded form, as in `token: Z2hwX…`, is the same leak, and told less well. */
  #noteDecoded(key: string, plugin: string, stretch: Range): void {
    this.encodedMatches.push(stretch);
    this.#decoded ??= new Set();
    this.#decoded.add(key);

    const vague = this.#claimsByStart?.get(stretch.start);
    if (vague?.plugin === plugin && Math.abs(vague.end - stretch.end) <= PADDING) vague.withdraw?.();
  }
}

/** The last of some ordered items that starts at or before an offset. */
function lastFrom<Item extends { readonly start: number }>(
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
