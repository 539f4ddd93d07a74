import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf } from "@partwise/internal";
import { readJson } from "@partwise/internal/read-json";
import type { FileSource, PackageSource } from "../../core/api/host-options.js";
import { PluginError } from "../../core/api/plugin-error.js";
import type { Discovered } from "../../core/manifest/candidate.js";
import { dependencyNames, locatePackage } from "./locate-package.js";
import { isPluginName, readPlainFile } from "./plain-files.js";
import { readPackage } from "./read-package.js";
import { needsYarn } from "./yarn-pnp.js";

/** Finds the plugins of one source on disk, from their manifests alone. */
export function discoverPackages(source: PackageSource | FileSource, cwd: string): Discovered[] {
  if ("file" in source) return fromFile(resolve(cwd, source.file));
  if ("package" in source) return fromPackage(source.package, cwd);

  const folder = resolve(cwd, "folder" in source ? source.folder : source.dependenciesOf);
  try {
    return "folder" in source ? fromFolder(folder, source.plainFiles) : fromDependencies(folder);
  } catch (error) {
    return [notFound(folder, `cannot look for plugins here: ${messageOf(error)}`, "Check the path.")];
  }
}

/** Reads a package's folder, a packed file or a plain file. */
export function readPlugin(path: string): Discovered[] | undefined {
  return readPlainFile(path) ?? readPackage(path);
}

function fromFile(path: string): Discovered[] {
  const found = /\.[cm]?js$/i.test(path) ? readPlugin(path) : undefined;
  if (found) return found;

  return existsSync(path)
    ? [
        notFound(
          path,
          "it is not a .js, .mjs or .cjs file",
          'Build it with "partwise-devkit build", and name its package.',
        ),
      ]
    : [notFound(path, "there is no such file", "Check the path.")];
}

function fromPackage(name: string, cwd: string): Discovered[] {
  const path = resolve(cwd, name);
  const installed = name.startsWith(".") ? undefined : locatePackage(name, cwd);
  const found = readPlugin(path) ?? (installed && readPackage(installed));
  if (found) return found;

  if (installed || existsSync(path)) {
    const hint = 'Name a .js or .mjs file, or a folder whose package.json has a "partwise" field.';
    return [notFound(name, `${installed ?? path} is not a plugin package`, hint)];
  }
  return [notFound(name, `there is no such folder or package in ${cwd}`, "Check the name, or install it.")];
}

function fromFolder(folder: string, plainFiles = false): Discovered[] {
  const real = realpathSync.native(folder);

  return readdirSync(real, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith("."))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(real, entry.name);
      const isScope = entry.name.startsWith("@") && entry.isDirectory();
      const plain = plainFiles && isPluginName(entry.name) ? readPlainFile(path) : undefined;
      return plain ?? readPackage(path, entry.isDirectory()) ?? (isScope ? fromFolder(path) : []);
    });
}

function fromDependencies(project: string): Discovered[] {
  const packageJson = readJson(join(project, "package.json"));
  const names = dependencyNames(packageJson, ["dependencies", "optionalDependencies", "devDependencies"]);

  // Under pnpm, a package's dependencies lie beside its real folder and not beside the link.
  const from = realpathSync(project);
  if (needsYarn(from)) {
    const reason = "its dependencies are installed by Yarn's Plug'n'Play, which this process does not use";
    return [notFound(project, reason, 'Start the application with "yarn node" or "yarn run".')];
  }

  return names.flatMap((name) => {
    const folder = locatePackage(name, from);
    return (folder && readPackage(folder)) || [];
  });
}

function notFound(name: string, reason: string, hint: string): PluginError {
  return new PluginError(name, "discover", { code: "package-not-found", reason, hint });
}
