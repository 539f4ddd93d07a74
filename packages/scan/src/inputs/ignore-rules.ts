import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeWestern } from "../encoding/narrow-to-utf8.js";
import { decodeWide, wideEncodingOf } from "../encoding/to-utf8.js";

/** The later file wins, so `.partwiseignore` can include again what `.gitignore` ignores. */
export const IGNORE_FILES = [".gitignore", ".partwiseignore"];

interface Layer {
  readonly matcher: Ignore;
  /** The path from the folder of the rules to the current folder. It ends in a slash unless it is empty. */
  readonly prefix: string;
}

/** The ignore rules that apply in one folder. */
export class IgnoreRules {
  /** The innermost first. */
  readonly #layers: readonly Layer[];

  constructor(layers: readonly Layer[] = []) {
    this.#layers = layers;
  }

  /** The rules that a folder inherits within its Git work tree, except those that ignore the folder itself. */
  static above(folder: string, files: readonly string[] = IGNORE_FILES): IgnoreRules {
    const names: string[] = [];
    let top = folder;
    while (!existsSync(join(top, ".git"))) {
      if (dirname(top) === top) return new IgnoreRules();
      names.unshift(basename(top));
      top = dirname(top);
    }

    let rules = new IgnoreRules();
    for (const name of names) {
      rules = rules.withFilesOf(top, files).enter(name);
      top = join(top, name);
    }
    return rules;
  }

  /** Adds a folder's ignore files. A file that cannot be read adds no rules, and is reported when scanned. */
  withFilesOf(folder: string, files: readonly string[] = IGNORE_FILES): IgnoreRules {
    const matcher = ignore({ ignorecase: false, allowRelativePaths: true });
    for (const name of files) matcher.add(readRules(join(folder, name)));
    return new IgnoreRules([{ matcher, prefix: "" }, ...this.#layers]);
  }

  /** The rules for a subfolder. Layers that ignore the subfolder itself are dropped, or they would ignore all its files. */
  enter(name: string): IgnoreRules {
    if (this.#layers.length === 0) return this;

    const layers = this.#layers.map(({ matcher, prefix }) => ({ matcher, prefix: `${prefix}${name}/` }));
    return new IgnoreRules(layers.filter(({ matcher, prefix }) => !matcher.ignores(prefix)));
  }

  ignores(name: string, isFolder: boolean): boolean {
    if (name === ".git") return true;

    for (const { matcher, prefix } of this.#layers) {
      const { ignored, unignored } = matcher.test(`${prefix}${name}${isFolder ? "/" : ""}`);
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function decode(bytes: Buffer): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return decodeWide(bytes, wide);
  return isUtf8(bytes) ? bytes.toString() : decodeWestern(bytes);
}

function readRules(file: string): string {
  try {
    return statSync(file).isFile()
      ? decode(readFileSync(file))
          .replace(/^\ufeff/, "")
          .replace(/\r\n?/g, "\n")
      : "";
  } catch {
    return "";
  }
}
