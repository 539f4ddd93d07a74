import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { DevkitError } from "./devkit-error.js";

type Ranges = Readonly<Record<string, string>>;

/** The fields of a `package.json` that the devkit reads. */
export interface PackageJson {
  readonly name?: string;
  readonly type?: string;
  readonly main?: unknown;
  readonly types?: unknown;
  readonly exports?: unknown;
  readonly files?: unknown;
  readonly partwise?: { readonly manifest?: unknown; readonly preset?: unknown };
  readonly dependencies?: Ranges;
  readonly devDependencies?: Ranges;
  readonly optionalDependencies?: Ranges;
  readonly peerDependencies?: Ranges;
}

/** A package's folder. */
export interface PackageFolder {
  readonly directory: string;
  readonly name: string;
  readonly packageJson: PackageJson;
}

/** A plugin package's source folder. */
export interface PluginProject extends PackageFolder {
  readonly source: string;
  readonly manifest: string;
  /** Where the build goes: the manifest's folder. */
  readonly output: string;
}

/** Finds the files of the plugin package in a folder. */
export function readProject(folder: string): PluginProject {
  const directory = resolve(folder);
  const file = join(directory, "package.json");
  const packageJson = readPackageJson(file);

  const declared = packageJson.partwise?.manifest;
  const manifest = typeof declared === "string" ? resolve(directory, declared) : undefined;
  if (!manifest || dirname(manifest) !== join(directory, "dist")) {
    throw new DevkitError(`${file} needs "partwise": { "manifest": "./dist/partwise.manifest.json" }.`);
  }

  const source = ["index.ts", "index.js"].map((name) => join(directory, "src", name)).find(existsSync);
  if (!source)
    throw new DevkitError(`${directory} has no src/index.ts. Put the plugin there, as the default export.`);

  const name = packageJson.name ?? directory;
  return { directory, name, packageJson, source, manifest, output: dirname(manifest) };
}

/** The package in a folder, if it is a preset with no plugin of its own, and so has no source and no build. */
export function readBarePreset(folder: string): PackageFolder | undefined {
  const directory = resolve(folder);
  const packageJson = readPackageJson(join(directory, "package.json"));

  const { name = directory, partwise } = packageJson;
  const isBare = partwise?.preset === true && partwise.manifest === undefined;
  return isBare ? { directory, name, packageJson } : undefined;
}

/** Reads a `package.json`, with or without a byte-order mark. */
export function readPackageJson(file: string): PackageJson {
  try {
    return JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, "")) ?? {};
  } catch (error) {
    const hint = existsSync(file) ? "Save it as valid JSON, in UTF-8." : "Run this in a plugin's folder.";
    throw new DevkitError(`Cannot read ${file}: ${String(error)}. ${hint}`);
  }
}
