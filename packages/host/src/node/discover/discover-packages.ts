import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf } from "@partwise/internal";
import { readJson } from "@partwise/internal/read-json";
import type { PackageSource } from "../../core/api/host-options.js";
import { PluginError } from "../../core/api/plugin-error.js";
import type { Discovered } from "../../core/manifest/candidate.js";
import { dependencyNames, locatePackage } from "./locate-package.js";
import { readPackage } from "./read-package.js";

/** Finds the plugins of one source on disk, from their manifests alone. */
export function discoverPackages(source: PackageSource, cwd: string): Discovered[] {
  if ("package" in source) return fromPackage(source.package, cwd);

  const folder = resolve(cwd, "folder" in source ? source.folder : source.dependenciesOf);
  try {
    return "folder" in source ? fromFolder(folder) : fromDependencies(folder);
  } catch (error) {
    return [notFound(folder, `cannot look for plugins here: ${messageOf(error)}`, "Check the path.")];
  }
}

function fromPackage(name: string, cwd: string): Discovered[] {
  const path = resolve(cwd, name);
  const installed = name.startsWith(".") ? undefined : locatePackage(name, cwd);
  const found = readPackage(path) ?? (installed && readPackage(installed));
  if (found) return found;

  if (installed || existsSync(path)) {
    const hint = 'Name a folder whose package.json has a "partwise" field.';
    return [notFound(name, `${installed ?? path} is not a plugin package`, hint)];
  }
  return [notFound(name, `there is no such folder or package in ${cwd}`, "Check the name, or install it.")];
}

function fromFolder(folder: string): Discovered[] {
  const real = realpathSync.native(folder);

  return readdirSync(real, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith("."))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(real, entry.name);
      const isScope = entry.name.startsWith("@") && entry.isDirectory();
      return readPackage(path, entry.isDirectory()) ?? (isScope ? fromFolder(path) : []);
    });
}

function fromDependencies(project: string): Discovered[] {
  const packageJson = readJson(join(project, "package.json"));
  const names = dependencyNames(packageJson, ["dependencies", "optionalDependencies", "devDependencies"]);

  // Under pnpm, a package's dependencies lie beside its real folder and not beside the link.
  const from = realpathSync(project);
  return names.flatMap((name) => {
    const folder = locatePackage(name, from);
    return (folder && readPackage(folder)) || [];
  });
}

function notFound(name: string, reason: string, hint: string): PluginError {
  return new PluginError(name, "discover", { code: "package-not-found", reason, hint });
}
