import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isInside } from "@partwise/internal";
import { BundleError } from "../bundle-error.js";
import { readJson, readPackageJson } from "./package-folder.js";

/** A plugin package, a preset, or one that is both. */
export interface FoundPackage {
  readonly name: string;
  readonly version: string;
  /** Its real folder, or its packed file. */
  readonly root: string;
  readonly isPreset: boolean;
  /** A preset may have none. */
  readonly build: PluginBuild | undefined;
}

/** A package's own plugins, and their files. */
interface PluginBuild {
  readonly plugins: readonly unknown[];
  readonly entry: string;
  readonly manifest: string;
}

interface Manifest {
  readonly version?: unknown;
  readonly entry?: unknown;
  readonly plugins?: unknown;
  readonly package?: { readonly name?: string; readonly version?: string };
}

/** A packed plugin's first line is this, and then its manifest. */
export const PACKED_MARK = "// partwise-plugin ";
const REBUILD = 'Build the plugin with "partwise-devkit build".';

/** Reads a folder or a packed file from its manifest. Gives nothing for one that claims no plugin. */
export function readPackage(path: string): FoundPackage | undefined {
  if (!existsSync(path)) return undefined;

  const root = realpathSync(path);
  if (statSync(root).isDirectory()) return readFolder(root);
  return path.endsWith(".mjs") ? readPacked(root) : undefined;
}

/** The same for a path that the user named, which must be one. */
export function requirePackage(path: string): FoundPackage {
  const found = readPackage(path);
  if (found) return found;

  if (/\.[cm]?js$/i.test(path) && existsSync(path)) {
    throw invalid(
      path,
      "it is a plain file, which has no manifest, and so cannot be embedded",
      'Make it a package with "create-plugin" and build that, or keep it outside and load it when the bundle runs.',
    );
  }
  throw invalid(path, "it is no plugin package", "Name a built plugin's folder, or a packed plugin's file.");
}

function readFolder(root: string): FoundPackage | undefined {
  const { name, version = "0.0.0", partwise } = readPackageJson(root);
  if (partwise === undefined) return undefined;

  const isPreset = partwise?.preset === true;
  if (typeof name === "string" && isPreset && partwise.manifest === undefined)
    return { name, version, root, isPreset, build: undefined };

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

  return { name, version, root, isPreset, build: { plugins, entry: realpathSync(entry), manifest: file } };
}

function readPacked(file: string): FoundPackage | undefined {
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

  const build = { plugins: pluginsOf(manifest, file), entry: file, manifest: file };
  return { name, version, root: file, isPreset: false, build };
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
