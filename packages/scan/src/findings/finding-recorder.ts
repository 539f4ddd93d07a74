import { type Finding, type Match, unreadable } from "@partwise/contracts";
import type { Located } from "../text/locator.js";
import type { Candidate } from "./allow-list.js";
import { Fingerprints } from "./fingerprints.js";
import { mask, redact } from "./mask.js";
import type { WindowState } from "./window-state.js";

/** The most that one scanner may report in one input. */
const MAX_FINDINGS = 100_000;

const MAX_MESSAGE = 1000;

/** Plain words are not masked in names. Masking "postgres" in "postgres.conf" would hide the file and hint at the value. */
const PLAIN_WORD = /^[a-z]{1,15}$/i;

/** Where an input comes from. */
export interface InputOrigin {
  /** The name for fingerprints and allow-lists. It does not depend on how the input's path was written. */
  stableName(): string;
  readonly commit?: string | undefined;
}

interface FindingSink {
  readonly findings: Set<Finding>;
  readonly summary: { suppressed: number };
}

/** Turns the matches in one input into findings: located, masked and fingerprinted. */
export class FindingRecorder {
  readonly #results: FindingSink;
  readonly #origin: InputOrigin;
  readonly #isAllowed: (candidate: Candidate) => boolean;
  readonly #counts: Map<string, number> = new Map();
  readonly #fingerprints: Fingerprints = new Fingerprints();
  #unlocated: Set<string> | undefined;

  constructor(results: FindingSink, origin: InputOrigin, isAllowed: (candidate: Candidate) => boolean) {
    this.#isAllowed = isAllowed;
    this.#results = results;
    this.#origin = origin;
  }

  /** Whether the scanner has reported too many matches in this input. */
  isOverLimit(plugin: string): boolean {
    return (this.#counts.get(plugin) ?? 0) > MAX_FINDINGS;
  }

  /** Counts a match, and throws if it is over the limit. */
  countMatch(plugin: string): void {
    this.#counts.set(plugin, (this.#counts.get(plugin) ?? 0) + 1);
    if (!this.isOverLimit(plugin)) return;

    throw unreadable("limit", `more than ${MAX_FINDINGS} findings in one input; the rest is not reported`);
  }

  /** Records one scanner's matches in one window, and returns those that start in the window's own range. */
  async record(plugin: string, matches: readonly Match[], state: WindowState): Promise<Located<Match>[]> {
    const owned: Located<Match>[] = [];

    for (const match of matches.toSorted((a, b) => (a.start ?? -1) - (b.start ?? -1))) {
      const { start, end = 0, unit } = match;
      if (start === undefined) {
        this.#recordUnlocated(plugin, match, state);
        continue;
      }

      const locator = await state.locator();
      const located = await locator.locate(match, { start, end: Math.max(start, end), unit });
      if (!located.isOwned) continue;

      owned.push(located);
      this.#recordLocated(plugin, located, locator.utf8.toString("utf8", located.start, located.end), state);
    }
    return owned;
  }

  /** A match with no position is recorded once, even if several windows yield it. */
  #recordUnlocated(plugin: string, match: Match, { window }: WindowState): void {
    const key = JSON.stringify([plugin, match.rule, match.message, window.part.path]);
    if (window.ownStart > 0 && this.#unlocated?.has(key)) return;

    this.#unlocated ??= new Set();
    this.#unlocated.add(key);
    this.#add(plugin, match, window.part.path, undefined, {});
  }

  #recordLocated(
    plugin: string,
    { item: match, start, end, position }: Located<Match>,
    value: string,
    state: WindowState,
  ): void {
    let finding: Finding | undefined;
    const remove = (): unknown => finding && this.#results.findings.delete(finding);
    if (!state.addIfNew(match.rule, value, { plugin, start, end, remove })) return;

    if (state.isIgnoredAt(start)) {
      this.#results.summary.suppressed += 1;
      return;
    }

    const { line, column, offset } = position;
    const landmark = state.landmarkAt(offset) ?? state.source?.landmark;
    const encodedAt = state.source?.at;
    const location = { line, column, ...(landmark && { landmark }), ...(encodedAt && { encodedAt }) };
    finding = this.#add(plugin, match, state.window.part.path, value || undefined, location);
  }

  #add(
    plugin: string,
    match: Match,
    path: readonly string[],
    value: string | undefined,
    location: Partial<Finding>,
  ): Finding | undefined {
    const { rule, severity = "medium", confidence } = match;
    const { commit } = this.#origin;
    const stablePath = [this.#origin.stableName(), ...path.slice(1)];

    if (this.#isAllowed({ rule, path: stablePath, value })) {
      this.#results.summary.suppressed += 1;
      return undefined;
    }

    const excerpt = value && mask(value, match.reveal);
    const hide = (text: string): string => (value && excerpt ? redact(text, value, excerpt) : text);
    const hideInName = PLAIN_WORD.test(value ?? "") ? (name: string): string => name : hide;

    const finding = {
      plugin,
      rule: hideInName(rule),
      severity,
      ...(confidence && { confidence }),
      message: hide(match.message).slice(0, MAX_MESSAGE),
      path: path.map((name, index) => (index === 0 ? name : hideInName(name))),
      ...location,
      ...(location.landmark && { landmark: hideInName(location.landmark) }),
      ...(commit && { commit }),
      ...(excerpt && { excerpt }),
      fingerprint: this.#fingerprints.next(plugin, rule, stablePath, value ?? match.message),
    };
    this.#results.findings.add(finding);
    return finding;
  }
}
