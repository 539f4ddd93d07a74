import { readFileSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, join, posix } from "node:path";
import { isInside } from "@partwise/internal";
import type { BundleProblem } from "../bundle-error.js";
import { PLUGIN_PROCESS_VARIABLE } from "../format.js";
import { checkAddons } from "../packages/native-package.js";
import { listFiles, relativePath } from "../packages/package-folder.js";
import type { AssetReference } from "./find-asset-reference.js";
import type { UnitContext } from "./unit-context.js";

/** The tree that holds an asset, and the path in it of the module that refers to the asset. */
interface EmbeddedAsset {
  readonly tree: string;
  readonly location: string;
}

/** Embeds the file or folder that a reference names. Gives nothing for a path that stays under the virtual root. */
export function embedAsset(
  { path, property, isPartial }: AssetReference,
  place: Pick<BundleProblem, "file" | "line">,
  unit: UnitContext,
): EmbeddedAsset | undefined {
  function warn(reason: string, remedy: string): undefined {
    unit.warnings.push({ ...place, reason, remedy });
  }

  const folder = dirname(place.file);
  const target = join(folder, property === "url" ? decodePath(path) : path).replace(/(?<=.)[\\/]$/, "");
  if (unit.source.pluginFolders.some((plugins) => isInside(plugins, target))) return undefined;
  if (isInside(target, folder)) {
    if (!isPartial) return undefined;
    return warn(
      "a file's name is computed, so it is not embedded",
      'Write out its name or its folder, as in new URL("./data/", import.meta.url).',
    );
  }

  const stats = statSync(target, { throwIfNoEntry: false });
  if (!stats)
    return warn(
      `${path} does not exist, so it is not embedded`,
      "If it is needed, create it before bundling.",
    );

  const code = stats.isFile() && /\.[cm]?js$/.test(target) ? readFileSync(target, "utf8") : "";
  if (basename(target) === "child.cjs" && code.includes(PLUGIN_PROCESS_VARIABLE)) {
    unit.pluginProcesses.add(target);
    return undefined;
  }
  if (importsOtherFiles(code))
    warn(
      `${path} is embedded as it is, without what it imports`,
      "If it is run, build it into one file first.",
    );

  const wrongPlatform = target.endsWith(".node") ? checkAddons([target]) : undefined;
  if (wrongPlatform) unit.errors.push(wrongPlatform);

  // The referring module's virtual path must be deep enough for every ".." to stay inside the tree.
  const levelsUp = relativePath(folder, target)
    .split("/")
    .filter((step) => step === "..").length;
  const home = posix.join(".", ...Array<string>(levelsUp).fill("_"));
  const files = stats.isDirectory() ? listFiles(target) : [target];
  const layout = new Map(files.map((file) => [posix.join(home, relativePath(folder, file)), file]));

  // A path that is only concatenated passes through that folder, which must then exist.
  const location = posix.join(home, basename(place.file));
  if (levelsUp > 0 && property === "dirname") layout.set(location, place.file);
  return { tree: unit.addTree(layout), location };
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function importsOtherFiles(code: string): boolean {
  const imports = code.matchAll(/\b(?:from|import|require)\s*\(?["']([^"']+)["']/g);
  return [...imports].some(([, specifier = ""]) => !isBuiltin(specifier));
}
