import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { BundleError, type BundleProblem } from "../bundle-error.js";
import type { PackageInfo, PackagePlace } from "../format.js";
import { findDependencies } from "./find-dependencies.js";
import { relativePath } from "./package-folder.js";
import { type FoundPackage, readPackage, requirePackage } from "./read-package.js";

/** A plugin package on this machine. */
interface PluginPackage {
  readonly info: PackageInfo;
  /** Its real folder, or its packed file. */
  readonly root: string;
  readonly entry: string;
  readonly manifest: string;
}

interface Application {
  readonly root: string;
  readonly pluginFolders: readonly string[];
  readonly external: readonly string[];
}

/** A package, with its place in the bundle. */
interface Placed extends FoundPackage, PackagePlace {}

/**
 * Finds the plugin packages to embed, from their manifests, and the folders of the presets among them. Those that
 * cannot be read join `errors`.
 */
export function findPlugins(
  application: Application,
  added: readonly string[],
  errors: BundleProblem[],
): { packages: PluginPackage[]; presetFolders: string[] } {
  const named = findNamed(application, added, errors);
  const presetsOf = new Map<Placed, PackagePlace[]>();

  for (const one of named) {
    const errorCount = errors.length;
    const brought = broughtBy(one, application.external, errors, new Set([one.root]));
    if (
      one.origin === "added" &&
      errors.length === errorCount &&
      ![one, ...brought].some(({ build }) => build)
    ) {
      const remedy = 'List plugin packages under its "dependencies".';
      errors.push({ file: one.root, reason: "it is a preset that brings no plugin", remedy });
    }

    presetsOf.set(one, presetsOf.get(one) ?? []);
    for (const member of brought) {
      // A package is embedded once, however many ways lead to it.
      const placed = [...named, ...presetsOf.keys()].find(({ root }) => root === member.root) ?? member;
      const preset = { name: one.name, directory: one.directory, origin: one.origin };
      presetsOf.set(placed, [...(presetsOf.get(placed) ?? []), preset]);
    }
  }

  return {
    packages: [...presetsOf].flatMap(([placed, presets]) => toPluginPackage(placed, presets) ?? []),
    presetFolders: [...presetsOf.keys()].filter(({ isPreset }) => isPreset).map(({ root }) => root),
  };
}

/** The packages that are the application's dependencies, lie in its folders, or were added. */
function findNamed(application: Application, added: readonly string[], errors: BundleProblem[]): Placed[] {
  const packages = new Map<string, Placed>();

  function addPackage(path: string, origin: PackagePlace["origin"], place?: string): void {
    const found = tryToRead(path, errors, origin === "added");
    if (!found) return;

    const directory = place ?? `.added/${found.name}`;
    if ((packages.get(directory) ?? found).root === found.root) {
      packages.set(directory, { ...found, directory, origin });
    } else {
      const reason = `another package named ${found.name} has been added`;
      errors.push({ file: path, reason, remedy: "Add only one of them." });
    }
  }

  const dependencies = findDependencies(application.root, application.external, errors);
  for (const { name, folder } of dependencies.sort((a, b) => (a.name < b.name ? -1 : 1)))
    addPackage(folder, "dependency", `node_modules/${name}`);

  for (const path of application.pluginFolders.flatMap(childrenOf))
    addPackage(path, "folder", relativePath(application.root, path));
  for (const path of added) addPackage(resolve(path), "added");
  return [...packages.values()];
}

/** What a preset brings, through other presets too, in the order in which a host finds it on disk. */
function broughtBy(
  preset: Placed,
  external: readonly string[],
  errors: BundleProblem[],
  seen: Set<string>,
): Placed[] {
  if (!preset.isPreset) return [];

  return findDependencies(preset.root, external, errors).flatMap(({ name, folder }) => {
    if (seen.has(folder)) return [];
    seen.add(folder);

    const found = tryToRead(folder, errors);
    if (!found) return [];

    const placed: Placed = {
      ...found,
      directory: `${preset.directory}/node_modules/${name}`,
      origin: "preset",
    };
    return [placed, ...broughtBy(placed, external, errors, seen)];
  });
}

function tryToRead(path: string, errors: BundleProblem[], isRequired = false): FoundPackage | undefined {
  try {
    return isRequired ? requirePackage(path) : readPackage(path);
  } catch (error) {
    if (!(error instanceof BundleError)) throw error;
    errors.push(...error.problems);
    return undefined;
  }
}

function toPluginPackage(placed: Placed, presets: readonly PackagePlace[]): PluginPackage | undefined {
  const { name, version, directory, origin, root, build } = placed;
  if (!build) return undefined;

  const { plugins, entry, manifest } = build;
  return { root, entry, manifest, info: { name, version, plugins, directory, origin, presets } };
}

function childrenOf(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];

  const paths = readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
  return paths.flatMap((path) => (basename(path).startsWith("@") ? childrenOf(path) : [path]));
}
