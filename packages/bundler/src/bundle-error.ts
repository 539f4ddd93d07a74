/** Something that cannot be embedded, or that may not work once it is. */
export interface BundleProblem {
  /** The path of the file that has the problem. */
  readonly file: string;
  /** Counted from 1. Absent when the problem is the whole file's. */
  readonly line?: number | undefined;
  /** What is wrong. */
  readonly reason: string;
  /** What to do about it. */
  readonly remedy: string;
}

/** Bundling failed, and nothing was written. The message lists every problem. */
export class BundleError extends Error {
  /** Always `"BundleError"`. */
  override readonly name = "BundleError";
  /** Everything that stopped the bundle. */
  readonly problems: readonly BundleProblem[];

  /** Lists the problems in the message. */
  constructor(problems: readonly BundleProblem[]) {
    super(["Cannot make the bundle:", ...problems.map(describe)].join("\n"));
    this.problems = problems;
  }
}

function describe({ file, line, reason, remedy }: BundleProblem): string {
  const place = line === undefined ? file : `${file}:${line}`;
  return `  ${place}: ${reason}\n    ${remedy}`;
}
