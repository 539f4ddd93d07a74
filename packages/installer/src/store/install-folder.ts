import { createHash } from "node:crypto";
import { join } from "node:path";
import type { LockEntry } from "../lock/lock-entry.js";

/** The folder of a project's installs. */
export function storeFolder(project: string): string {
  return join(project, ".partwise", "plugins");
}

/** An install's folder is named after a hash of its packages, so an update never changes the one in use. */
export function installFolder(project: string, { packages }: LockEntry): string {
  const pins = Object.entries(packages).map(([path, pin]) => `${path} ${pin.version} ${pin.integrity}`);
  const digest = createHash("sha256").update(pins.sort().join("\n")).digest("hex");
  return join(storeFolder(project), digest.slice(0, 24));
}

/** The install that holds a package's folder, if the folder is in a store. */
export function installFolderOf(directory: string): string | undefined {
  return /^.*[\\/]\.partwise[\\/]plugins[\\/][0-9a-f]{24}(?=[\\/])/s.exec(directory)?.[0];
}
