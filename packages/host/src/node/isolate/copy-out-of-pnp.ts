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
import { localImports, projectOf, specifiersOf } from "../discover/local-imports.js";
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
    if (code.kind === "embedded" || !pnpApiOf(dirname(code.entry))) return plugin;

    const isPackage = code.kind === "package" && code.directory !== code.entry;
    if (!isPackage && !YARN_ONLY.test(code.entry)) {
      const [entry = code.entry, ...others] = this.relocateFiles(localImports(code.entry));
      if (entry === code.entry) return plugin;
      return {
        ...plugin,
        code:
          code.kind === "module"
            ? { ...code, entry, directory: projectOf(entry) }
            : { ...code, entry, files: [entry, ...others] },
      };
    }

    const folder = isPackage ? code.directory : projectOf(code.entry);
    if (!YARN_ONLY.test(code.entry) && dependenciesOf(folder).length === 0) return plugin;

    const directory = this.#copyPackage(folder);
    return { ...plugin, code: { ...code, entry: join(directory, relative(folder, code.entry)), directory } };
  }

  /** The same for some of the application's own files, the entry first. Only the packages that they import come along. */
  relocateFiles(files: readonly string[]): readonly string[] {
    const [entry = ""] = files;
    if (!pnpApiOf(dirname(entry))) return files;

    const project = projectOf(entry);
    const specifiers = files.flatMap(specifiersOf);
    const used = dependenciesOf(project, [
      "dependencies",
      "devDependencies",
      "optionalDependencies",
      "peerDependencies",
    ]).filter(([name]) =>
      specifiers.some((specifier) => specifier === name || specifier.startsWith(`${name}/`)),
    );
    if (used.length === 0) return files;

    const target = this.#place(entry, used, (to) => {
      for (const file of [join(project, "package.json"), ...files])
        copyFile(file, join(to, relative(project, file)));
    });
    return files.map((file) => join(target, relative(project, file)));
  }

  /** The folder that holds all the copies, once there is one. */
  get paths(): string[] {
    return this.#root ? [this.#root] : [];
  }

  readonly remove = (): void => {
    if (this.#root) rmSync(this.#root, { recursive: true, force: true });
    process.off("exit", this.remove);
  };

  #copyPackage(folder: string): string {
    return this.#place(folder, dependenciesOf(folder), (to) => copyFolder(folder, to));
  }

  /** Lays a copy out as pnpm does: in a `node_modules` of its own, beside links to its dependencies. */
  #place(original: string, dependencies: readonly [string, string][], copy: (to: string) => void): string {
    const known = this.#copies.get(original);
    if (known) return known;

    if (!this.#root) {
      this.#root = realpathSync.native(mkdtempSync(join(tmpdir(), "partwise-pnp-")));
      process.once("exit", this.remove);
    }

    const modules = join(this.#root, String(this.#copies.size), "node_modules");
    const target = join(modules, ".package");
    this.#copies.set(original, target);
    copy(target);

    for (const [name, dependency] of dependencies) {
      mkdirSync(dirname(join(modules, name)), { recursive: true });
      symlinkSync(this.#copyPackage(dependency), join(modules, name), "junction");
    }
    return target;
  }
}

/** `cpSync` does not read inside zips. Links are left out, as they could lead anywhere. */
function copyFolder(from: string, to: string): void {
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isFile()) copyFile(source, target);
    else if (entry.isDirectory() && !NOT_COPIED.includes(entry.name)) copyFolder(source, target);
  }
}

function copyFile(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  writeFileSync(to, readFileSync(from), { mode: statSync(from).mode });
}
