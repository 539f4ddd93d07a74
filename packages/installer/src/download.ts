import { relative, sep } from "node:path";
import type { IExtensionPoint } from "@partwise/contracts";
import type { PluginInfo } from "@partwise/host";
import { inspectPackage } from "./inspect-package.js";
import { InstallError } from "./install-error.js";
import { LOCAL_ALIAS, type LockEntry, packagePathOf } from "./lock/lock-entry.js";
import { installPins } from "./npm/install-pins.js";
import { resolvePins } from "./npm/resolve-pins.js";
import { stageTarball, TARBALL_SPEC } from "./npm/stage-tarball.js";
import type { Spec } from "./parse-spec.js";
import { type FileList, listFiles } from "./store/list-files.js";
import { withDigests } from "./verify/package-files.js";
import { warnOfInstallScripts } from "./warnings/install-scripts.js";
import type { InstallWarning } from "./warnings/install-warning.js";
import { findReplaced, warnOfReplaced } from "./warnings/replaced-built-ins.js";

/** What the package is checked against. */
interface Application {
  readonly points?: readonly IExtensionPoint[] | undefined;
  readonly builtIn?: readonly Pick<PluginInfo, "id" | "point">[] | undefined;
}

/** A package that is ready to be moved into the store. */
interface Download {
  readonly name: string;
  readonly entry: LockEntry;
  readonly files: FileList;
  readonly warnings: readonly InstallWarning[];
}

/** Installs a package into the staging folder, checks it, and makes its lock entry. */
export async function download(
  spec: Spec,
  project: string,
  staging: string,
  { points, builtIn = [] }: Application,
): Promise<Download> {
  const isLocal = "path" in spec;
  if (isLocal) await stageTarball(spec.path, staging);

  const { name: alias, range } = isLocal ? { name: LOCAL_ALIAS, range: TARBALL_SPEC } : spec;
  const path = isLocal ? relative(project, spec.path).replaceAll(sep, "/") || "." : undefined;
  const { pins, ignoredDate } = await resolvePins(alias, range, staging);
  await installPins(alias, { path, packages: pins }, staging);

  const packagePath = packagePathOf(alias, { path });
  const { name, permissions, plugins } = await inspectPackage(staging, packagePath, points);
  if (!isLocal && name !== alias)
    throw new InstallError(
      "invalid-package",
      `${alias} was not added: it calls itself ${name}. Tell its author.`,
    );

  const files = await listFiles(staging);
  const replaced = findReplaced(plugins, builtIn);
  const entry = {
    path,
    grants: permissions,
    replaces: replaced.length > 0 ? replaced : undefined,
    packages: withDigests(pins, files),
  };

  const warnings = [
    ...warnOfReplaced(name, replaced),
    ...warnOfInstallScripts({ name, entry, staging, files, source: isLocal ? spec.path : undefined }),
    ...(ignoredDate ? [warnOfDate(`${name}@${pins[packagePath]?.version}`)] : []),
  ];
  return { name, entry, files, warnings };
}

function warnOfDate(subject: string): InstallWarning {
  return {
    code: "newer-than-before",
    subjects: [subject],
    message: `${subject} or a dependency has no version as old as npm's "before" setting asks, so the newest versions were chosen. Check them in the lock file.`,
  };
}
