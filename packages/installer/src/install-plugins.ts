import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InstallError } from "./install-error.js";
import { type InstalledPackage, type ProjectOptions, toInstalledPackage } from "./installed-package.js";
import type { LockEntry } from "./lock/lock-entry.js";
import { LOCK_FILE, readLock } from "./lock/lock-file.js";
import { withPinnedInstall } from "./npm/with-pinned-install.js";
import { changeStore, moveIntoStore } from "./store/change-store.js";
import { installFolder } from "./store/install-folder.js";
import { listFiles } from "./store/list-files.js";
import { verifyEntry } from "./verify/verify-entry.js";

/** Installs exactly what the lock file pins, where it is missing or its files differ. Returns all of its packages. */
export async function installPlugins(options: ProjectOptions = {}): Promise<InstalledPackage[]> {
  const project = resolve(options.project ?? ".");
  if (!existsSync(resolve(project, LOCK_FILE)))
    throw new InstallError("not-installed", `There is no ${LOCK_FILE} in ${project}. Add a plugin first.`);

  const lock = [...readLock(project)];
  for (const [name, entry] of lock) {
    // A package is not verified when its tarball is not available, so it could not be installed again either.
    const problems = await verifyEntry(project, name, entry);
    if (problems.every(({ code }) => code === "not-verified")) continue;

    try {
      await restore(project, name, entry);
    } catch (error) {
      if (!(error instanceof InstallError)) throw error;
      throw new InstallError(error.code, `${name} was not installed. ${error.message}`);
    }
  }
  return lock.map(([name, entry]) => toInstalledPackage(project, name, entry));
}

function restore(project: string, name: string, entry: LockEntry): Promise<void> {
  return withPinnedInstall(project, name, entry, async (staging) => {
    const files = await listFiles(staging);
    await changeStore(project, () => moveIntoStore(staging, installFolder(project, entry), files));
  });
}
