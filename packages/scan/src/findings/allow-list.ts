import ignore from "ignore";
import type { Allowance } from "../options/scan-options.js";
import { sha256 } from "./fingerprints.js";

/** The details of a match that are compared with the allow-list. */
export interface Candidate {
  readonly rule: string;
  /** The file's path from the working directory, followed by the names of the members. */
  readonly path: readonly string[];
  readonly value: string | undefined;
}

/** Makes a test of whether any entry allows a finding. */
export function allowList(entries: readonly Allowance[] = []): (candidate: Candidate) => boolean {
  const tests = entries.map(compile);
  return (candidate) => tests.some((allows) => allows(candidate));
}

function compile({ rules, paths, values }: Allowance, index: number): (candidate: Candidate) => boolean {
  if (!rules && !paths && !values) {
    throw new RangeError(`allow[${index}] would allow everything; give it "rules", "paths" or "values"`);
  }

  const matcher = paths && ignore({ ignorecase: false, allowRelativePaths: true }).add([...paths]);
  const hasValue = (value: string | undefined): boolean | undefined =>
    value !== undefined && (values?.includes(value) || values?.includes(`sha256:${sha256(value)}`));

  return ({ rule, path, value }) => {
    if (rules && !rules.includes(rule)) return false;
    if (values && !hasValue(value)) return false;
    // A container counts as a folder, so `*.zip` covers its members and `fixtures/` matches inside it too.
    return !matcher || matcher.ignores(path.join("/"));
  };
}
