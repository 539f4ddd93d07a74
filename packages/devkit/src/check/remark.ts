/** One problem or note from {@link checkPlugin}. */
export interface Remark {
  /** A `"problem"` fails the check. A `"note"` tells what could not be checked, or may be a mistake. */
  readonly level: "problem" | "note";
  /** What was found. */
  readonly message: string;
  /** What to do next. */
  readonly hint: string;
}

/** A remark that fails the check. */
export function problem(message: string, hint: string): Remark {
  return { level: "problem", message, hint };
}

/** A remark that does not fail the check. */
export function note(message: string, hint: string): Remark {
  return { level: "note", message, hint };
}
