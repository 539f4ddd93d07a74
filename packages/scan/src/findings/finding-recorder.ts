import { type Finding, type Match, unreadable } from "@partwise/contracts";
import type { Located } from "../text/locator.js";
import type { Subject } from "./allow-list.js";
import { Fingerprints } from "./fingerprints.js";
import { mask, redact } from "./mask.js";
import type { TextScope } from "./window-state.js";

/** The most that one scanner may report in one input. */
const MAX_FINDINGS = 100_000;

const MAX_MESSAGE = 1000;

/** Masking "postgres" in the name "postgres.conf" would lose the place, and give the password away too. */
const PLAIN_WORD = /^[a-z]{1,15}$/i;

/** Where an input comes from. */
export interface Origin {
  /** Names the input in the same way however it was reached. */
  stableName(): string;
  readonly commit?: string | undefined;
}

interface FindingSink {
  readonly findings: Set<Finding>;
  readonly summary: { suppressed: number };
}

/** Turns the matches in one input into findings: located, masked and fingerprinted. */
export class Recorder {
  readonly #collector: FindingSink;
  readonly #origin: Origin;
  readonly #isAllowed: (subject: Subject) => boolean;
  readonly #counts: Map<string, number> = new Map();
  readonly #fingerprints: Fingerprints = new Fingerprints();
  #unplaced: Set<string> | undefined;

  constructor(collector: FindingSink, origin: Origin, isAllowed: (subject: Subject) => boolean) {
    this.#isAllowed = isAllowed;
    this.#collector = collector;
    this.#origin = origin;
  }

  /** Whether the scanner has had its say on this input. */
  isFull(plugin: string): boolean {
    return (this.#counts.get(plugin) ?? 0) > MAX_FINDINGS;
  }

  /** Counts a match, and throws at the first that is too many. */
  admit(plugin: string): void {
    this.#counts.set(plugin, (this.#counts.get(plugin) ?? 0) + 1);
    if (!this.isFull(plugin)) return;

    throw unreadable("limit", `more than ${MAX_FINDINGS} findings in one input; the rest is not reported`);
  }

  /** Records one scanner's matches in one window, and gives those that have a place. */
  async record(plugin: string, matches: readonly Match[], scope: TextScope): Promise<Located<Match>[]> {
    const placed: Located<Match>[] = [];

    for (const match of matches.toSorted((a, b) => (a.start ?? -1) - (b.start ?? -1))) {
      const { start, end = 0, unit } = match;
      if (start === undefined) {
        this.#recordUnplaced(plugin, match, scope);
        continue;
      }

      const locator = await scope.locator();
      const located = await locator.locate(match, { start, end: Math.max(start, end), unit });
      if (!located.isOwn) continue;

      placed.push(located);
      this.#recordPlaced(plugin, located, locator.utf8.toString("utf8", located.start, located.end), scope);
    }
    return placed;
  }

  /** A match with no place counts once, however many windows its text comes in. */
  #recordUnplaced(plugin: string, match: Match, { window }: TextScope): void {
    const key = JSON.stringify([plugin, match.rule, match.message, window.part.path]);
    if (window.ownStart > 0 && this.#unplaced?.has(key)) return;

    this.#unplaced ??= new Set();
    this.#unplaced.add(key);
    this.#add(plugin, match, window.part.path, undefined, {});
  }

  #recordPlaced(
    plugin: string,
    { item: match, start, end, position }: Located<Match>,
    value: string,
    scope: TextScope,
  ): void {
    let finding: Finding | undefined;
    const withdraw = (): unknown => finding && this.#collector.findings.delete(finding);
    if (!scope.claim(match.rule, value, { plugin, start, end, withdraw })) return;

    if (scope.isIgnoredAt(start)) {
      this.#collector.summary.suppressed += 1;
      return;
    }

    const { line, column, offset } = position;
    const landmark = scope.landmarkAt(offset) ?? scope.encoding?.landmark;
    const encodedAt = scope.encoding?.at;
    const place = { line, column, ...(landmark && { landmark }), ...(encodedAt && { encodedAt }) };
    finding = this.#add(plugin, match, scope.window.part.path, value || undefined, place);
  }

  #add(
    plugin: string,
    match: Match,
    path: readonly string[],
    value: string | undefined,
    place: Partial<Finding>,
  ): Finding | undefined {
    const { rule, severity = "medium", confidence } = match;
    const { commit } = this.#origin;
    const stablePath = [this.#origin.stableName(), ...path.slice(1)];

    if (this.#isAllowed({ rule, path: stablePath, value })) {
      this.#collector.summary.suppressed += 1;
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
      ...place,
      ...(place.landmark && { landmark: hideInName(place.landmark) }),
      ...(commit && { commit }),
      ...(excerpt && { excerpt }),
      fingerprint: this.#fingerprints.next(plugin, rule, stablePath, value ?? match.message),
    };
    this.#collector.findings.add(finding);
    return finding;
  }
}
