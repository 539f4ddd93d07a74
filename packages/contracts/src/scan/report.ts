/** How much a finding matters, from least to most. */
export type Severity = "info" | "low" | "medium" | "high" | "critical";

/** Every {@link Severity}, from least to most. */
export const severities: readonly Severity[] = ["info", "low", "medium", "high", "critical"];

/** One located, masked match. */
export interface Finding {
  /** The id of the scanner that found it. */
  readonly plugin: string;
  /** The scanner's name for this kind of match. */
  readonly rule: string;
  /** How much it matters. */
  readonly severity: Severity;
  /** How sure the scanner is, if it said. */
  readonly confidence?: "low" | "medium" | "high";
  /** What was found, in words for the user. */
  readonly message: string;
  /** The names from the outermost container inwards. */
  readonly path: readonly string[];
  /** From 1, in the innermost part's text. Absent where it means nothing. */
  readonly line?: number;
  /** From 1, in UTF-16 units. */
  readonly column?: number;
  /** The place in the container's own words, such as the cell `"B7"`. */
  readonly landmark?: string;
  /** For a finding in decoded text: where the encoded form starts, in the part that `path[index]` names. */
  readonly encodedAt?: { readonly index: number; readonly line: number; readonly column: number };
  /** In a scan of Git history: the first commit that holds this content. */
  readonly commit?: string;
  /** The match, masked: `"ghp_****"`. */
  readonly excerpt?: string;
  /** Stays the same when lines move. */
  readonly fingerprint: string;
}

/** Something that was not read, or a plugin that failed. */
export interface Problem {
  /** An `UnreadReason`, `"unreadable"` or `"plugin-failed"`. More may be added. */
  readonly code: string;
  /** Empty when the problem is about no part. */
  readonly path: readonly string[];
  /** The id of the plugin that met the problem, if any did. */
  readonly plugin?: string;
  /** What happened, in words for the user. */
  readonly message: string;
}

/** The result of a scan, with findings and problems sorted. */
export interface Report {
  /** The version of this format. */
  readonly version: 1;
  /** What was found. */
  readonly findings: readonly Finding[];
  /** What was not read, and the plugins that failed. */
  readonly problems: readonly Problem[];
  /** How much was scanned and how much was left out. */
  readonly summary: {
    /** Files and other inputs. */
    readonly inputs: number;
    /** Inputs and all that was found inside them. */
    readonly parts: number;
    /** The size of all those parts. */
    readonly bytes: number;
    /** Files and folders left out by ignore rules. */
    readonly ignored: number;
    /** Findings left out by `partwise:ignore` or an allow-list, if there were any. */
    readonly suppressed?: number;
    /** Findings left out because a baseline holds them, if there were any. */
    readonly baselined?: number;
  };
}
