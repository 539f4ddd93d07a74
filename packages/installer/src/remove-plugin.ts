import { resolve } from "node:path";
import { InstallError } from "./install-error.js";
import { type InstalledPackage, type ProjectOptions, toInstalledPackage } from "./installed-package.js";
import { type Lock, readLock } from "./lock/lock-file.js";
import { changeStore } from "./store/change-store.js";

/** Removes a package, given its name or the id of one of its plugins. Plugins' settings are kept. */
export async function removePlugin(
  nameOrId: string,
  options: ProjectOptions = {},
): Promise<InstalledPackage> {
  const project = resolve(options.project ?? ".");

  // A wrong name is refused before anything is written.
  find(nameOrId, project, readLock(project));

  return changeStore(project, async (lock) => {
    const removed = find(nameOrId, project, lock);
    lock.delete(removed.name);
    return removed;
  });
}

function find(nameOrId: string, project: string, lock: Lock): InstalledPackage {
  const packages = [...lock].map(([name, entry]) => toInstalledPackage(project, name, entry));
  const found =
    packages.find(({ name }) => name === nameOrId) ??
    packages.find(({ grants }) => Object.hasOwn(grants, nameOrId));
  if (found) return found;

  const known =
    lock.size > 0 ? `Name one of: ${[...lock.keys()].join(", ")}.` : `None was added in ${project}.`;
  throw new InstallError("not-installed", `"${nameOrId}" is not an installed plugin. ${known}`);
}
