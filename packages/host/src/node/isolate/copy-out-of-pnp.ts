// Under Yarn's Plug'n'Play, packages lie in zips. Yarn's loader could read them in a plugin's process too, but it
// needs a worker thread and every zip of the project. So the plugin's packages are copied to ordinary folders.

import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import type { FileCandidate } from "../../core/manifest/candidate.js";
import { projectOf } from "../discover/local-imports.js";
import { pnpApiOf } from "../discover/yarn-pnp.js";
import { dependenciesOf } from "./code-paths.js";

const NOT_COPIED = ["node_modules", ".git", ".yarn"];
const YARN_ONLY = /\.zip[\\/]|[\\/](?:__virtual__|\.yarn[\\/]unplugged)[\\/]/;

/** Copies of packages, for one process. */
export class PnpCopies {
  readonly #copies: Map<string, string> = new Map();
  #root: string | undefined;

  /** The same plugin in a place where plain Node can load it. Most need no copy. */
  relocate(plugin: FileCandidate): FileCandidate {
    const { code } = plugin;
    if (code.kind === "embedded" || !pnpApiOf(code.directory)) return plugin;

    const isPackage = code.kind === "package" && code.directory !== code.entry;
    const folder = isPackage ? code.directory : projectOf(code.entry);
    if (!YARN_ONLY.test(code.entry) && !(isPackage && dependenciesOf(folder).length > 0)) return plugin;

    const entry = join(this.#copy(folder), relative(folder, code.entry));
    return { ...plugin, code: { ...code, entry, directory: this.#copy(folder) } };
  }

  readonly remove = (): void => {
    if (this.#root) rmSync(this.#root, { recursive: true, force: true });
    process.off("exit", this.remove);
  };

  /** Lays a package out as pnpm does: in a `node_modules` of its own, beside links to its dependencies. */
  #copy(folder: string): string {
    const known = this.#copies.get(folder);
    if (known) return known;

    if (!this.#root) {
      this.#root = realpathSync.native(mkdtempSync(join(tmpdir(), "partwise-pnp-")));
      process.once("exit", this.remove);
    }

    const modules = join(this.#root, String(this.#copies.size), "node_modules");
    const target = join(modules, ".package");
    this.#copies.set(folder, target);
    copyFolder(folder, target);

    for (const [name, dependency] of dependenciesOf(folder)) {
      mkdirSync(dirname(join(modules, name)), { recursive: true });
      symlinkSync(this.#copy(dependency), join(modules, name), "junction");
    }
    return target;
  }
}

/** `cpSync` does not read inside zips. Links are left out, as they could lead anywhere. */
function copyFolder(from: string, to: string): void {
  mkdirSync(to, { recursive: true });

  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isFile()) writeFileSync(target, readFileSync(source), { mode: statSync(source).mode });
    else if (entry.isDirectory() && !NOT_COPIED.includes(entry.name)) copyFolder(source, target);
  }
}
