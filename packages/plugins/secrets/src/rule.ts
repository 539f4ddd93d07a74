import type { Severity } from "@partwise/contracts";

/** How many bytes before its keyword a pattern may look at. */
export const LOOKBEHIND = 96;

/** How many bytes from the start of its keyword a pattern may look at, unless its rule says otherwise. */
export const DEFAULT_REACH = 1024;

/** One kind of credential. */
export interface Rule {
  readonly id: string;
  readonly message: string;
  readonly severity: Severity;
  /** A match of the pattern starts with one of these, in any letter case. Three ASCII characters or more. */
  readonly keywords: readonly string[];
  /**
   * The source of an expression over bytes read as Latin-1, with bounded quantifiers only. The group `secret`,
   * if there is one, is reported in place of the whole match. The group `prefix` is its public beginning.
   * Most runs read few patterns, so the makers of rules put theirs together in a getter.
   */
  readonly pattern: string;
  /** Replaces {@link DEFAULT_REACH} for a long credential. */
  readonly reach?: number;
  /** A test of the bytes before a keyword, which spares the pattern most hits inside longer words. */
  readonly mayStart?: (bytes: Uint8Array, offset: number) => boolean;
  /** A test of the bytes from the end of a keyword, which spares the pattern most hits of a frequent word. */
  readonly mayContinue?: (bytes: Uint8Array, offset: number) => boolean;
  /** Set if the rule knows only where a secret stands, not its format. It then yields to any rule that does. */
  readonly isGeneric?: boolean;
  /** Checks the secret without its public prefix. The answer sets the confidence, and never drops a finding. */
  readonly hasValidChecksum?: (value: string) => boolean;
  /** Tells a placeholder from a credential, given the secret without its public prefix. */
  readonly isPlaceholder: (value: string) => boolean;
}
