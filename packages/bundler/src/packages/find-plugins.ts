import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isInside } from "@partwise/internal";
import { BundleError, type BundleProblem } from "../bundle-error.js";
import type { PackageInfo } from "../format.js";
import { findDependency, readJson, readPackageJson, relativePath } from "./package-folder.js";

/** A plugin package on this machine. */
export interface PluginPackage {
  readonly info: PackageInfo;
  /** Its real folder, or its packed file. */
  readonly root: string;
  readonly entry: string;
  readonly manifest: string;
}

type Found = Omit<PackageInfo, "directory" | "origin"> & Omit<PluginPackage, "info">;

interface Manifest {
  readonly version?: unknown;
  readonly entry?: unknown;
  readonly plugins?: unknown;
  readonly package?: { readonly name?: string; readonly version?: string };
}

/** A packed plugin's first line is this, and then its manifest. */
export const PACKED_MARK = "// partwise-plugin ";
const REBUILD = 'Build the plugin with "partwise-devkit build".';

/** Finds the plugin packages to embed, from their manifests. Those that cannot be read join `errors`. */
export function findPlugins(
  application: {
    readonly root: string;
    readonly pluginFolders: readonly string[];
    readonly external?: readonly string[];
  },
  added: readonly string[],
  errors: BundleProblem[],
): PluginPackage[] {
  const packages = new Map<string, PluginPackage>();

  function addPackage(path: string, origin: PackageInfo["origin"], place?: string): void {
    try {
      const found = readPlugin(path);
      if (!found && origin === "added") {
        throw invalid(
          path,
          "it is no plugin package",
          "Name a built plugin's folder, or a packed plugin's file.",
        );
      }
      if (!found) return;

      const { root, entry, manifest, ...info } = found;
      const directory = place ?? `.added/${info.name}`;
      if ((packages.get(directory)?.root ?? root) !== root) {
        throw invalid(path, `another package named ${info.name} has been added`, "Add only one of them.");
      }
      packages.set(directory, { root, entry, manifest, info: { ...info, directory, origin } });
    } catch (error) {
      if (!(error instanceof BundleError)) throw error;
      errors.push(...error.problems);
    }
  }

  const { dependencies = {}, optionalDependencies = {} } = readPackageJson(application.root);
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies }).sort()) {
    if (application.external?.includes(name)) continue;

    const folder = findDependency(name, application.root);
    if (folder) addPackage(folder, "dependency", `node_modules/${name}`);
    else if (!(name in optionalDependencies)) {
      const file = join(application.root, "package.json");
      errors.push({ file, reason: `its dependency ${name} is not installed`, remedy: 'Run "npm install".' });
    }
  }

  for (const path of application.pluginFolders.flatMap(childrenOf))
    addPackage(path, "folder", relativePath(application.root, path));
  for (const path of added) addPackage(resolve(path), "added");
  return [...packages.values()];
}

function childrenOf(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];

  const paths = readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
  return paths.flatMap((path) => (basename(path).startsWith("@") ? childrenOf(path) : [path]));
}

function readPlugin(path: string): Found | undefined {
  if (!existsSync(path)) return undefined;

  const root = realpathSync(path);
  if (statSync(root).isDirectory()) return readFolder(root);
  return path.endsWith(".mjs") ? readPacked(root) : undefined;
}

function readFolder(root: string): Found | undefined {
  const { name, version = "0.0.0", partwise } = readPackageJson(root);
  if (partwise === undefined) return undefined;
  if (typeof name !== "string" || typeof partwise?.manifest !== "string") {
    throw invalid(
      join(root, "package.json"),
      "it names no package or no manifest",
      'Give it "name" and "partwise.manifest".',
    );
  }

  const file = resolve(root, partwise.manifest);
  if (!existsSync(file)) throw invalid(file, `the manifest of ${name} does not exist`, REBUILD);

  const manifest = readJson<Manifest>(file);
  const plugins = pluginsOf(manifest, file);
  const entry = resolve(dirname(file), String(manifest.entry));
  if (!isInside(root, entry) || !existsSync(entry))
    throw invalid(file, "its entry is no file of its package", REBUILD);

  return { name, version, plugins, root, entry: realpathSync(entry), manifest: file };
}

function readPacked(file: string): Found | undefined {
  const [line = ""] = readFileSync(file, "utf8").trimStart().split("\n", 1);
  if (!line.startsWith(PACKED_MARK)) return undefined;

  const unreadable = invalid(file, "the manifest in its first line cannot be read", "Pack the plugin again.");
  let manifest: Manifest;
  try {
    manifest = JSON.parse(line.slice(PACKED_MARK.length)) ?? {};
  } catch {
    throw unreadable;
  }

  const { name, version = "0.0.0" } = manifest.package ?? {};
  if (typeof name !== "string") throw unreadable;
  return { name, version, plugins: pluginsOf(manifest, file), root: file, entry: file, manifest: file };
}

function pluginsOf({ version, plugins }: Manifest, file: string): unknown[] {
  if (version === 1 && Array.isArray(plugins)) return plugins;
  throw invalid(
    file,
    "it is no manifest of format version 1",
    "Build the plugin again, or update the bundler.",
  );
}

function invalid(file: string, reason: string, remedy: string): BundleError {
  return new BundleError([{ file, reason, remedy }]);
}
