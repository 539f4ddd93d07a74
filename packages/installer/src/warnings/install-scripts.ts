import { join } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import { type LockEntry, packagePathOf } from "../lock/lock-entry.js";
import { nameOfPin } from "../lock/pin-tree.js";
import type { FileList } from "../store/list-files.js";
import type { InstallWarning } from "./install-warning.js";

/** A package that is installed in a staging folder. */
interface StagedPackage {
  readonly name: string;
  readonly entry: LockEntry;
  readonly staging: string;
  readonly files: FileList;
  /** The absolute path of the tarball or folder that it came from. */
  readonly source: string | undefined;
}

const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall"];

/** Warns of the packages for which npm would have run a script. */
export function warnOfInstallScripts({
  name,
  entry,
  staging,
  files,
  source,
}: StagedPackage): InstallWarning[] {
  const root = packagePathOf(name, entry);
  const found = new Set<string>();

  for (const [packagePath, { version }] of Object.entries(entry.packages)) {
    // A folder is packed without its scripts, so they are read from the original.
    const original = packagePath === root && source !== undefined ? readPackageJson(source) : undefined;
    const { scripts, gypfile } = original ?? readPackageJson(join(staging, packagePath)) ?? {};

    const hasScript = INSTALL_SCRIPTS.some((event) => Object(scripts)[event]);
    const isCompiled = gypfile !== false && files.has(`${packagePath}/binding.gyp`);
    if (hasScript || isCompiled) found.add(`${nameOfPin(entry.packages, packagePath)}@${version}`);
  }
  if (found.size === 0) return [];

  const subjects = [...found].sort();
  const message = [
    `${subjects.join(", ")} ${found.size === 1 ? "needs" : "need"} an install script, and none is run, so ${name} may fail when it is used.`,
    "If it does, ask its author for a version that needs no script.",
    `Or, if you trust the scripts, install ${name} with npm yourself and load it with --plugin.`,
  ].join(" ");
  return [{ code: "needs-install-script", subjects, message }];
}

/** There is none in a tarball's path, or for an optional package that this platform does not install. */
function readPackageJson(folder: string): Record<string, unknown> | undefined {
  try {
    return Object(readJson(join(folder, "package.json")));
  } catch {
    return undefined;
  }
}
