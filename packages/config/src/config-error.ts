import { printable } from "@partwise/contracts";

/** One thing that is wrong with a config. */
export interface ConfigIssue {
  /** The config file, or the origin of an override. */
  readonly file: string;
  /** From 1. Absent when the issue is about no one line. */
  readonly line?: number | undefined;
  /** Such as `"plugins.0.parameters.port"`. Absent when the issue is about no one key. */
  readonly key?: string | undefined;
  /** What is wrong, without the file and the line. */
  readonly message: string;
}

/** All that is wrong with a config. Its message has one printable line for each issue. */
export class ConfigError extends Error {
  /** Always `"ConfigError"`. */
  override readonly name = "ConfigError";
  /** In the order of their lines. */
  readonly issues: readonly ConfigIssue[];

  /** Sorts the issues by line, and lists them in the message. */
  constructor(issues: readonly ConfigIssue[]) {
    const sorted = issues.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    super(sorted.map(format).join("\n"));
    this.issues = sorted;
  }
}

function format({ file, line, message }: ConfigIssue): string {
  return printable(`${message} (${line === undefined ? file : `${file}:${line}`})`);
}
