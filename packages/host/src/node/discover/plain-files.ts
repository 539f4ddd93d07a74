import { readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { FileSource, LogEntry, PackageSource } from "../../core/api/host-options.js";
import { PluginError, type PluginErrorCode } from "../../core/api/plugin-error.js";
import type { Discovered } from "../../core/manifest/candidate.js";
import { checkDescription } from "../../core/manifest/manifest.js";
import { explainFailure } from "../../core/supervise/explain-failure.js";
import { localImports } from "./local-imports.js";
import { readPacked } from "./read-packed.js";

const SCRIPT = /\.[cm]?js$/i;

/** What a plain file was last found to hold. */
interface Described {
  readonly files: readonly string[];
  readonly stamp: string;
  readonly found: Discovered[];
}

/** By real path. All hosts share it, since a description depends only on the files. */
const described = new Map<string, Described>();

/** The plugins of a plain file, if it has been described. */
export function readPlainFile(path: string): Discovered[] | undefined {
  return isPlainFile(path) ? described.get(realpathSync.native(path))?.found : undefined;
}

/** Whether a file in a folder is meant as a plugin. The others are there for plugins to import. */
export function isPluginName(name: string): boolean {
  return SCRIPT.test(name) && !/^[._]/.test(name);
}

/** Describes the plain files of a source through `ask`, and warns of those that a folder leaves out. */
export async function describePlainFiles(
  source: PackageSource | FileSource,
  cwd: string,
  onlyChanged: boolean,
  ask: (file: string, files: readonly string[]) => Promise<unknown>,
): Promise<LogEntry[]> {
  const isLeftOut = "folder" in source && !source.plainFiles;
  if (isLeftOut && onlyChanged) return [];

  const paths = pathsOf(source, cwd).filter(isPlainFile);
  if (isLeftOut) {
    const message =
      'it is a plain file, which a folder does not load. Name the file itself, or set "plainFiles" on the folder.';
    return paths.map((plugin) => ({ plugin, level: "warn", message, code: "plain-file" }));
  }

  for (const file of paths.map((path) => realpathSync.native(path))) {
    const known = described.get(file);
    const isSame = known !== undefined && known.stamp === stampOf(known.files);
    if (isSame && (onlyChanged || !known.found.some((one) => one instanceof PluginError))) continue;

    const files = localImports(file);
    const stamp = stampOf(files);
    const found = await ask(file, files).then(
      (plugins) => toCandidates(plugins, file, files),
      (error) => [describingError(file, error)],
    );
    described.set(file, { files, stamp, found });
  }
  return [];
}

function pathsOf(source: PackageSource | FileSource, cwd: string): string[] {
  if ("file" in source) return [resolve(cwd, source.file)];
  if ("package" in source) return [resolve(cwd, source.package)];
  if (!("folder" in source)) return [];

  try {
    const folder = resolve(cwd, source.folder);
    return readdirSync(folder)
      .filter(isPluginName)
      .map((name) => join(folder, name));
  } catch {
    // Discovery reports a folder that cannot be read.
    return [];
  }
}

function isPlainFile(path: string): boolean {
  return SCRIPT.test(path) && stampOf([path]) !== "" && !(path.endsWith(".mjs") && readPacked(path));
}

function stampOf(files: readonly string[]): string {
  const stamps = files.map((file) => {
    try {
      const stats = statSync(file);
      return stats.isFile() ? `${stats.ctimeMs} ${stats.size}` : "";
    } catch {
      return "";
    }
  });
  return stamps.join();
}

const HINTS: Partial<Record<PluginErrorCode, string>> = {
  threw: "Correct the file.",
  "missing-dependency": "Install the package where the file can import it, or correct the import.",
  "permission-denied":
    "Until it is created, it can only import its project's scripts and the packages that its package.json lists. Do other work in create().",
};

function describingError(file: string, error: unknown): PluginError {
  const failure = explainFailure(error, "load", "describing it");
  return new PluginError(file, "discover", { ...failure, hint: HINTS[failure.code] ?? failure.hint });
}

function toCandidates(plugins: unknown, file: string, files: readonly string[]): Discovered[] {
  if (!Array.isArray(plugins) || plugins.length === 0) {
    const reason = "its default export is not a plugin, or a list of plugins";
    const hint =
      'Export one with an "id", a "point" and a "create". In a folder, start the name of any other file with "_".';
    return [new PluginError(file, "discover", { code: "invalid-manifest", reason, hint })];
  }

  const name = basename(file);
  return plugins.map((plugin) => {
    const description = checkDescription(plugin, name, "Correct the file.");
    if (description instanceof PluginError) return description;

    const code = { kind: "package", entry: file, directory: file, manifest: file, files } as const;
    return { description, package: name, version: "0.0.0", code };
  });
}
