import { maskSecrets } from "@partwise/host";
import { ConfigError, type ConfigIssue } from "./config-error.js";
import type { Path } from "./tree.js";

/** Gathers what is wrong with one file, and keeps the environment's values out of the messages. */
export class IssueList {
  readonly #file: string;
  readonly #issues: ConfigIssue[] = [];
  readonly #hidden: Set<string> = new Set();

  constructor(file: string) {
    this.#file = file;
  }

  hide(value: string): void {
    this.#hidden.add(value);
  }

  /** Masks text from a plugin or a library, which may quote a value. */
  mask(text: string): string {
    return maskSecrets(text, this.#hidden);
  }

  add(message: string, line: number | undefined, path: Path = [], file: string = this.#file): void {
    this.#issues.push({ file, line, key: path.join(".") || undefined, message });
  }

  /** Gives up on a file that cannot be read any further. */
  fail(message: string, line?: number): never {
    this.add(message, line);
    throw new ConfigError(this.#issues);
  }

  throwIfAny(): void {
    if (this.#issues.length > 0) throw new ConfigError(this.#issues);
  }
}
