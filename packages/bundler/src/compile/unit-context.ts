import { posix } from "node:path";
import { isInside } from "@partwise/internal";
import type { BundleProblem } from "../bundle-error.js";
import { packageOf, readPackageJson, relativePath } from "../packages/package-folder.js";
import { type HashedTree, hashTree } from "../payload.js";

/** A program to compile. */
export interface UnitSource {
  readonly entry: string;
  /** The folder of its package, or its packed file. */
  readonly root: string;
  /** The virtual path of `root`, relative to the bundle's root. */
  readonly directory: string;
  /** Folders whose content is embedded as plugins, and not as assets. */
  readonly pluginFolders: readonly string[];
  readonly external: readonly string[];
}

/** All that is learnt of a unit while it is compiled. */
export class UnitContext {
  readonly source: UnitSource;
  readonly errors: BundleProblem[] = [];
  readonly warnings: BundleProblem[] = [];
  readonly trees = new Map<string, HashedTree>();
  /** Every file on this machine that goes into it. */
  readonly inputs = new Set<string>();
  readonly legalComments = new Set<string>();
  /** The host's `child.cjs` files that it names. */
  readonly pluginProcesses = new Set<string>();

  constructor(source: UnitSource) {
    this.source = source;
  }

  /** Whether a file is the unit's own, and no library's. */
  owns(file: string): boolean {
    const { root } = this.source;
    return isInside(root, file) && !relativePath(root, file).split("/").includes("node_modules");
  }

  /** A file's virtual path. It reveals nothing about the machine or its package manager's layout. */
  locate(file: string): string {
    const { root, directory } = this.source;
    if (this.owns(file)) return posix.join(directory, relativePath(root, file));

    const folder = packageOf(file);
    return posix.join(
      directory,
      "node_modules",
      readPackageJson(folder).name ?? "unnamed",
      relativePath(folder, file),
    );
  }

  /** Embeds files to be unpacked together, given the file for each path, and gives their hash. */
  addTree(files: ReadonlyMap<string, string>): string {
    const tree = hashTree(files);
    this.trees.set(tree.hash, tree);
    for (const file of files.values()) this.inputs.add(file);
    return tree.hash;
  }
}
