import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Permissions } from "@partwise/contracts";
import { InstallError } from "./install-error.js";
import { type LockEntry, packagePathOf } from "./lock/lock-entry.js";
import { LOCK_FILE, readLock } from "./lock/lock-file.js";
import { installFolder } from "./store/install-folder.js";

/** Says which project is meant. */
export interface ProjectOptions {
  /** The folder of the lock file and of `.partwise`. The default is the working directory. */
  readonly project?: string | undefined;
}

/** A plugin package in the lock file. */
export interface InstalledPackage {
  /** The package's name. */
  readonly name: string;
  /** The exact version that the lock file pins. */
  readonly version: string;
  /** The hash of the package's tarball, in npm's format, such as `sha512-…`. */
  readonly integrity: string;
  /** The package's folder, which a host takes as a source. */
  readonly directory: string;
  /** The permissions that the user consented to, by plugin id. */
  readonly grants: Readonly<Record<string, Permissions>>;
}

/** The packages of a project's lock file. Throws an `InstallError` if any is not installed. */
export function readInstalled(options: ProjectOptions = {}): InstalledPackage[] {
  const project = resolve(options.project ?? ".");
  const packages = [...readLock(project)].map(([name, entry]) => toInstalledPackage(project, name, entry));

  const missing = packages.filter(({ directory }) => !existsSync(directory));
  if (missing.length === 0) return packages;

  const names = missing.map(({ name, version }) => `${name}@${version}`).join(", ");
  throw new InstallError(
    "not-installed",
    `${join(project, LOCK_FILE)} lists plugins that are not installed: ${names}. Run "partwise plugins install".`,
  );
}

/** Converts a lock file entry to its public form. */
export function toInstalledPackage(project: string, name: string, entry: LockEntry): InstalledPackage {
  const packagePath = packagePathOf(name, entry);
  const { version = "", integrity = "" } = entry.packages[packagePath] ?? {};
  const directory = join(installFolder(project, entry), packagePath);
  return { name, version, integrity, directory, grants: entry.grants };
}
