import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InstallError } from "./install-error.js";
import { type InstalledPackage, type ProjectOptions, toInstalledPackage } from "./installed-package.js";
import { type LockEntry, packagePathOf } from "./lock/lock-entry.js";
import { LOCK_FILE, readLock } from "./lock/lock-file.js";
import { installPins } from "./npm/install-pins.js";
import { checkPins } from "./npm/resolve-pins.js";
import { stageTarball } from "./npm/stage-tarball.js";
import { withStagingFolder } from "./npm/with-staging-folder.js";
import { changeStore, moveIntoStore } from "./store/change-store.js";
import { installFolder } from "./store/install-folder.js";

/** Installs exactly what the lock file pins and is not there yet. Returns all of its packages. */
export async function installPlugins(options: ProjectOptions = {}): Promise<InstalledPackage[]> {
  const project = resolve(options.project ?? ".");
  if (!existsSync(resolve(project, LOCK_FILE)))
    throw new InstallError("not-installed", `There is no ${LOCK_FILE} in ${project}. Add a plugin first.`);

  const lock = [...readLock(project)];
  for (const [name, entry] of lock) {
    if (existsSync(toInstalledPackage(project, name, entry).directory)) continue;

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
  checkPins(entry.packages);
  const { path } = entry;
  const folder = installFolder(project, entry);
  const { integrity } = toInstalledPackage(project, name, entry);

  return withStagingFolder(project, async (staging) => {
    // npm would take the pinned bytes from its cache, and not notice that the file has changed.
    if (path !== undefined && (await stageTarball(resolve(project, path), staging)) !== integrity) {
      throw new InstallError(
        "integrity-mismatch",
        `${path} does not match the integrity in the lock file. If you trust the change, add it again.`,
      );
    }

    await installPins(name, entry, staging);
    await changeStore(project, () => moveIntoStore(staging, folder, packagePathOf(name, entry)));
  });
}
