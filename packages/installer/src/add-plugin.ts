import { resolve } from "node:path";
import type { IExtensionPoint, Permissions } from "@partwise/contracts";
import type { PluginInfo } from "@partwise/host";
import { download } from "./download.js";
import { InstallError } from "./install-error.js";
import { type InstalledPackage, type ProjectOptions, toInstalledPackage } from "./installed-package.js";
import type { LockEntry } from "./lock/lock-entry.js";
import { type Lock, readLock } from "./lock/lock-file.js";
import { withStagingFolder } from "./npm/with-staging-folder.js";
import { parseSpec } from "./parse-spec.js";
import { asksForMore } from "./permissions.js";
import { changeStore, moveIntoStore } from "./store/change-store.js";
import { installFolder } from "./store/install-folder.js";
import type { InstallWarning } from "./warnings/install-warning.js";
import { replacesMore } from "./warnings/replaced-built-ins.js";

/** What the user is asked to agree to. */
export interface ConsentRequest {
  /** The package's name. */
  readonly name: string;
  /** The exact version that would be installed. */
  readonly version: string;
  /** What its plugins ask for, by id. For a preset, these are all the plugins that it brings. */
  readonly permissions: Readonly<Record<string, Permissions>>;
  /** The version that it replaces, if this is an update. */
  readonly previous: InstalledPackage | undefined;
  /** What to show the user before asking. */
  readonly warnings: readonly InstallWarning[];
}

/** The result of {@link addPlugin}. */
export interface AddedPackage extends InstalledPackage {
  /** The same warnings as in the consent request. They are here even if no consent was needed. */
  readonly warnings: readonly InstallWarning[];
}

/** The options of {@link addPlugin}. */
export interface AddPluginOptions extends ProjectOptions {
  /**
   * Called for a new package, and for an update that asks for more permissions or replaces another built-in plugin.
   * Return `true` to install it.
   */
  readonly consent: (request: ConsentRequest) => boolean | Promise<boolean>;
  /** The application's extension points. A package that fits none of them is refused. */
  readonly points?: readonly IExtensionPoint[] | undefined;
  /** The application's own plugins, as `host.list()` gives them. Replacing one needs consent. */
  readonly builtIn?: readonly Pick<PluginInfo, "id" | "point">[] | undefined;
}

/**
 * Installs or updates `NAME[@RANGE]`, a tarball or a folder, and pins it in the lock file. A relative path starts
 * at the working directory. None of the package's code runs, and a failure changes nothing.
 */
export async function addPlugin(spec: string, options: AddPluginOptions): Promise<AddedPackage> {
  const project = resolve(options.project ?? ".");
  const wanted = parseSpec(spec, process.cwd());
  const lock = readLock(project);

  return withStagingFolder(project, async (staging) => {
    const { name, entry, files, warnings } = await download(wanted, project, staging, options);
    const added = toInstalledPackage(project, name, entry);
    checkIdsAreFree(name, entry, lock);

    const earlier = lock.get(name);
    const previous = earlier && toInstalledPackage(project, name, earlier);
    if (previous && entry.path === undefined && earlier.path === undefined) checkUnchanged(added, previous);

    const request = { name, version: added.version, permissions: entry.grants, previous, warnings };
    const needsConsent =
      !previous ||
      wantsMorePermissions(entry, earlier) ||
      (await replacesMore(entry, earlier, previous.directory));
    if (needsConsent && !(await options.consent(request)))
      throw new InstallError("consent-refused", `${name} was not added, as consent was not given.`);

    return changeStore(project, async (current) => {
      checkIdsAreFree(name, entry, current);
      await moveIntoStore(staging, installFolder(project, entry), files);
      current.set(name, entry);
      return { ...added, warnings };
    });
  });
}

function wantsMorePermissions(update: LockEntry, earlier: LockEntry): boolean {
  return Object.entries(update.grants).some(([id, asked]) => asksForMore(asked, earlier.grants[id] ?? {}));
}

/** A published version never changes, so the same version with different content is refused. */
function checkUnchanged(added: InstalledPackage, previous: InstalledPackage): void {
  if (added.version !== previous.version || added.integrity === previous.integrity) return;

  throw new InstallError(
    "integrity-mismatch",
    `${added.name}@${added.version} does not match the integrity in the lock file. If you trust the change, remove it and add it again.`,
  );
}

function checkIdsAreFree(name: string, { grants }: LockEntry, lock: Lock): void {
  for (const [other, entry] of lock) {
    const taken = Object.keys(grants).find((id) => Object.hasOwn(entry.grants, id));
    if (other === name || taken === undefined) continue;

    throw new InstallError(
      "invalid-package",
      `${name} was not added: ${other} already has the id "${taken}". Remove that package first.`,
    );
  }
}
