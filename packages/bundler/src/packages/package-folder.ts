import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { messageOf } from "@partwise/internal";
import { BundleError } from "../bundle-error.js";

/** The fields of a package.json that bundling reads. */
interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly license?: unknown;
  readonly os?: readonly string[];
  readonly cpu?: readonly string[];
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly partwise?: { readonly manifest?: unknown; readonly preset?: unknown };
}

/** Reads a JSON file, with or without a byte order mark. */
export function readJson<T>(file: string): T {
  try {
    return JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) ?? {};
  } catch (error) {
    const reason = `it cannot be read: ${messageOf(error)}`;
    throw new BundleError([{ file, reason, remedy: "Repair the file, or build its package again." }]);
  }
}

/** Reads a folder's package.json, which counts as empty if there is none. */
export function readPackageJson(folder: string): PackageJson {
  const file = join(folder, "package.json");
  return existsSync(file) ? readJson(file) : {};
}

/** The folder of the package that holds a file. A nameless package.json may only set a subfolder's module type. */
export function packageOf(file: string): string {
  const folders = ancestors(dirname(file)).filter((folder) => existsSync(join(folder, "package.json")));
  const isRoot = (folder: string): boolean =>
    Object.keys(readPackageJson(folder)).some((key) => key !== "type" && key !== "sideEffects");
  return folders.find(isRoot) ?? folders[0] ?? dirname(file);
}

/** The real folder of a dependency, as Node would find it from `folder`. */
export function findDependency(name: string, folder: string): string | undefined {
  const found = ancestors(folder)
    .map((parent) => join(parent, "node_modules", name))
    .find((candidate) => existsSync(join(candidate, "package.json")));
  return found && realpathSync(found);
}

/** The files in a folder and below it, in a fixed order, leaving out installed packages and repositories. */
export function listFiles(folder: string, above: readonly string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];

  const names = readdirSync(folder).filter((name) => name !== "node_modules" && name !== ".git");
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return listFiles(path, [...above, real]);
    return stats?.isFile() ? [path] : [];
  });
}

/** A path relative to a folder, with forward slashes. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

/** A folder and all those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}
