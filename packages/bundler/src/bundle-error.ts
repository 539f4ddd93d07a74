/** Something that cannot be embedded, or that may not work once it is. */
export interface BundleProblem {
  readonly file: string;
  /** Counted from 1. Absent when the problem is the whole file's. */
  readonly line?: number | undefined;
  readonly reason: string;
  readonly remedy: string;
}

/** Bundling failed, and nothing was written. The message lists every problem. */
export class BundleError extends Error {
  override readonly name = "BundleError";
  readonly problems: readonly BundleProblem[];

  constructor(problems: readonly BundleProblem[]) {
    super(["Cannot make the bundle:", ...problems.map(describe)].join("\n"));
    this.problems = problems;
  }
}

function describe({ file, line, reason, remedy }: BundleProblem): string {
  const place = line === undefined ? file : `${file}:${line}`;
  return `  ${place}: ${reason}\n    ${remedy}`;
}
