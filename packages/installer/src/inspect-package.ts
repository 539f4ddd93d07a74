import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { IExtensionPoint, Permissions } from "@partwise/contracts";
import { createHost } from "@partwise/host";
import { readJson } from "@partwise/internal/read-json";
import { InstallError } from "./install-error.js";
import { PACKAGE_NAME } from "./lock/lock-entry.js";
import { mergePermissions } from "./permissions.js";

/** What a package's manifest says. */
interface PackageInfo {
  readonly name: string;
  /** What its plugins ask for, by id. */
  readonly permissions: Readonly<Record<string, Permissions>>;
}

/** Reads a package's manifest, and refuses what the application could not run. None of its code runs. */
export async function inspectPackage(
  directory: string,
  points: readonly IExtensionPoint[] | undefined,
): Promise<PackageInfo> {
  const { name, partwise } = Object(readJson(join(directory, "package.json")));
  const invalid = (reason: string): InstallError =>
    new InstallError("invalid-package", `${name} was not added: ${reason}`);

  if (typeof name !== "string" || !PACKAGE_NAME.test(name))
    throw invalid("its name is not valid. Tell its author.");
  if (!partwise)
    throw invalid('it is not a plugin, as its package.json has no "partwise" field. Check the name.');

  const host = await createHost({ plugins: [{ package: directory }] });
  const plugins = host.list();
  const [problem] = host.problems(points);
  await host.dispose();

  if (problem)
    throw invalid(`${problem.reason.replaceAll(directory, name).replace(/\.$/, "")}. ${problem.hint}`);
  if (!plugins.some(({ point }) => points?.some(({ id }) => id === point.id) ?? true))
    throw invalid("it has no plugin for this application. Check the name.");

  const manifest = resolve(directory, partwise.manifest);
  const { entry } = Object(readJson(manifest));
  if (!existsSync(resolve(dirname(manifest), entry)))
    throw invalid(`its entry file ${entry} is missing. Build it, and check "files" in its package.json.`);

  // Grants go by id, and one id may serve several points.
  const asked = new Map<string, Permissions>();
  for (const { id, permissions } of plugins)
    asked.set(id, mergePermissions(asked.get(id) ?? {}, permissions));
  return { name, permissions: Object.fromEntries(asked) };
}
