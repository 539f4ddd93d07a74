import { existsSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { IExtensionPoint, Permissions } from "@partwise/contracts";
import { createHost, type PackageSource, type PluginError, type PluginInfo } from "@partwise/host";
import { isInside } from "@partwise/internal";
import { readJson } from "@partwise/internal/read-json";
import { InstallError } from "./install-error.js";
import { PACKAGE_NAME } from "./lock/lock-entry.js";
import { mergePermissions } from "./permissions.js";

/** What a package's manifest says. */
interface PackageInfo {
  readonly name: string;
  /** What its plugins ask for, by id. Those that a preset brings count as its own. */
  readonly permissions: Readonly<Record<string, Permissions>>;
  readonly plugins: readonly PluginInfo[];
}

/**
 * Reads the manifests of the package at `packagePath` in the staging folder, and refuses what the application could
 * not run. None of its code runs.
 */
export async function inspectPackage(
  staging: string,
  packagePath: string,
  points: readonly IExtensionPoint[] | undefined,
): Promise<PackageInfo> {
  const directory = join(staging, packagePath);
  const { name, partwise } = Object(readJson(join(directory, "package.json")));

  function invalid(reason: string): InstallError {
    const plain = reason
      .replaceAll(directory + sep, name + sep)
      .replaceAll(join(staging, "node_modules") + sep, "");
    return new InstallError("invalid-package", `${name} was not added: ${plain}`);
  }

  if (typeof name !== "string" || !PACKAGE_NAME.test(name))
    throw invalid("its name is not valid. Tell its author.");
  if (!partwise)
    throw invalid('it is not a plugin, as its package.json has no "partwise" field. Check the name.');

  const { found, problem } = await discover({ package: directory }, points);
  if (problem) throw invalid(`${problem.reason.replace(/\.$/, "")}. ${problem.hint}`);

  // An optional dependency that npm left out may be found in a folder above. That one is not pinned.
  const plugins = found.filter((plugin) => isInside(staging, plugin.directory ?? ""));
  if (!plugins.some(({ point }) => points?.some(({ id }) => id === point.id) ?? true))
    throw invalid("it has no plugin for this application. Check the name.");

  for (const { directory: folder = directory, package: owner } of plugins) {
    const entry = missingEntry(folder);
    if (entry === undefined) continue;

    const subject = owner === name ? `its entry file ${entry}` : `the entry file ${entry} of ${owner}`;
    throw invalid(`${subject} is missing. Build it, and check "files" in its package.json.`);
  }

  // A host judges paths and groups only once they are granted.
  const permissions = permissionsById(plugins);
  const { problem: refusal } = await discover({ package: directory, grants: permissions }, points);
  if (refusal) {
    throw invalid(
      `"${refusal.plugin}" cannot have what it asks for, because ${refusal.reason}. Tell its author: ${refusal.hint}`,
    );
  }
  return { name, permissions, plugins };
}

async function discover(
  source: PackageSource,
  points: readonly IExtensionPoint[] | undefined,
): Promise<{ found: PluginInfo[]; problem: PluginError | undefined }> {
  const host = await createHost({ plugins: [source] });
  const found = host.list();
  const [problem] = host.problems(points);

  await host.dispose();
  return { found, problem };
}

/** The entry file that a package's manifest names, if it is not there. */
function missingEntry(folder: string): string | undefined {
  const { partwise } = Object(readJson(join(folder, "package.json")));
  const manifest = resolve(folder, partwise.manifest);
  const { entry } = Object(readJson(manifest));
  return existsSync(resolve(dirname(manifest), entry)) ? undefined : entry;
}

/** Grants go by id, and one id may serve several points. */
function permissionsById(plugins: readonly PluginInfo[]): Record<string, Permissions> {
  const asked = new Map<string, Permissions>();
  for (const { id, permissions } of plugins)
    asked.set(id, mergePermissions(asked.get(id) ?? {}, permissions));
  return Object.fromEntries(asked);
}
