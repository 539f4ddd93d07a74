import { relative, resolve, sep } from "node:path";
import type { IExtensionPoint, Permissions } from "@partwise/contracts";
import { inspectPackage } from "./inspect-package.js";
import { InstallError } from "./install-error.js";
import { type InstalledPackage, type ProjectOptions, toInstalledPackage } from "./installed-package.js";
import { LOCAL_ALIAS, type LockEntry, packagePathOf } from "./lock/lock-entry.js";
import { type Lock, readLock } from "./lock/lock-file.js";
import { installPins } from "./npm/install-pins.js";
import { resolvePins } from "./npm/resolve-pins.js";
import { stageTarball, TARBALL_SPEC } from "./npm/stage-tarball.js";
import { withStagingFolder } from "./npm/with-staging-folder.js";
import { parseSpec, type Spec } from "./parse-spec.js";
import { asksForMore } from "./permissions.js";
import { changeStore, moveIntoStore } from "./store/change-store.js";
import { installFolder } from "./store/install-folder.js";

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
}

/** The options of {@link addPlugin}. */
export interface AddPluginOptions extends ProjectOptions {
  /** Called for a new package or an update that asks for more permissions; return `true` to install it. */
  readonly consent: (request: ConsentRequest) => boolean | Promise<boolean>;
  /** The application's extension points. A package that fits none of them is refused. */
  readonly points?: readonly IExtensionPoint[] | undefined;
}

/**
 * Installs or updates `NAME[@RANGE]`, a tarball or a folder, and pins it in the lock file. A relative path starts
 * at the working directory. None of the package's code runs, and a failure changes nothing.
 */
export async function addPlugin(spec: string, options: AddPluginOptions): Promise<InstalledPackage> {
  const project = resolve(options.project ?? ".");
  const wanted = parseSpec(spec, process.cwd());
  const lock = readLock(project);

  return withStagingFolder(project, async (staging) => {
    const { name, entry } = await download(wanted, project, staging, options.points);
    const added = toInstalledPackage(project, name, entry);
    checkIdsAreFree(name, entry, lock);

    const earlier = lock.get(name);
    const previous = earlier && toInstalledPackage(project, name, earlier);
    if (previous && entry.path === undefined && earlier.path === undefined) checkUnchanged(added, previous);

    const request = { name, version: added.version, permissions: entry.grants, previous };
    if (needsConsent(request) && !(await options.consent(request)))
      throw new InstallError("consent-refused", `${name} was not added, as consent was not given.`);

    return changeStore(project, async (current) => {
      checkIdsAreFree(name, entry, current);
      await moveIntoStore(staging, installFolder(project, entry), packagePathOf(name, entry));
      current.set(name, entry);
      return added;
    });
  });
}

async function download(
  spec: Spec,
  project: string,
  staging: string,
  points: AddPluginOptions["points"],
): Promise<{ name: string; entry: LockEntry }> {
  const isLocal = "path" in spec;
  if (isLocal) await stageTarball(spec.path, staging);

  const { name: alias, range } = isLocal ? { name: LOCAL_ALIAS, range: TARBALL_SPEC } : spec;
  const path = isLocal ? relative(project, spec.path).replaceAll(sep, "/") || "." : undefined;
  const packages = await resolvePins(alias, range, staging);
  await installPins(alias, { path, packages }, staging);

  const { name, permissions } = await inspectPackage(staging, packagePathOf(alias, { path }), points);
  if (!isLocal && name !== alias)
    throw new InstallError(
      "invalid-package",
      `${alias} was not added: it calls itself ${name}. Tell its author.`,
    );

  return { name, entry: { path, grants: permissions, packages } };
}

function needsConsent({ permissions, previous }: ConsentRequest): boolean {
  if (!previous) return true;
  return Object.entries(permissions).some(([id, asked]) => asksForMore(asked, previous.grants[id] ?? {}));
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
