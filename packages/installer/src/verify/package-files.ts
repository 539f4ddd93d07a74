import type { Pins } from "../lock/lock-entry.js";
import { ownerOfFile } from "../lock/pin-tree.js";
import { digestOf, type FileList } from "../store/list-files.js";

/** The key of the files that lie in no pinned package. */
export const NO_PACKAGE = "";

/** Splits an install's files by package path. Each file's path then starts at its package's folder. */
export function filesByPackage(pins: Pins, files: FileList): ReadonlyMap<string, FileList> {
  const packages = new Map<string, Map<string, string>>();

  for (const [file, hash] of files) {
    const owner = ownerOfFile(pins, file);
    const own = packages.get(owner ?? NO_PACKAGE) ?? new Map<string, string>();
    own.set(owner === undefined ? file : file.slice(owner.length + 1), hash);
    packages.set(owner ?? NO_PACKAGE, own);
  }
  return packages;
}

/** Gives each pin the digest of its files. A package that this platform does not install gets none. */
export function withDigests(pins: Pins, files: FileList): Pins {
  const packages = filesByPackage(pins, files);

  return Object.fromEntries(
    Object.entries(pins).map(([packagePath, pin]) => {
      const own = packages.get(packagePath);
      return [packagePath, own ? { ...pin, digest: digestOf(own) } : pin];
    }),
  );
}
