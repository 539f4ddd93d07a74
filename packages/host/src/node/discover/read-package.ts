import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isInside, messageOf, propertyOf } from "@partwise/internal";
import { readJson } from "@partwise/internal/read-json";
import * as z from "zod/mini";
import { PluginError } from "../../core/api/plugin-error.js";
import type { Discovered } from "../../core/manifest/candidate.js";
import { checkDescription, manifestSchema, REBUILD } from "../../core/manifest/manifest.js";
import { dependencyNames, locatePackage } from "./locate-package.js";
import { readPacked } from "./read-packed.js";

const packageSchema = z.object({
  name: z.string(),
  version: z._default(z.string(), "0.0.0"),
  partwise: z.union([
    z.object({ manifest: z.string(), preset: z.optional(z.boolean()) }),
    z.object({ manifest: z.optional(z.never()), preset: z.literal(true) }),
  ]),
});

/**
 * Reads the plugins of one package, a folder or a packed file, from its manifest. Gives `undefined` for a folder
 * that claims none. `presets` are the presets that have been read on the way here.
 */
export function readPackage(
  folder: string,
  isRealPath = false,
  presets: Set<string> = new Set(),
): Discovered[] | undefined {
  const file = join(folder, "package.json");
  let data: unknown;
  try {
    data = readJson(file);
  } catch (error) {
    const code = propertyOf(error, "code");
    if (code === "ENOENT" || code === "ENOTDIR")
      return folder.endsWith(".mjs") ? readPacked(folder) : undefined;
    return [invalid(folder, `cannot read ${file}: ${messageOf(error)}`, "Repair the file.")];
  }
  if (propertyOf(data, "partwise") === undefined) return undefined;

  const parsed = packageSchema.safeParse(data);
  if (!parsed.success) {
    const hint = 'It needs a "name", and "partwise": { "manifest": "./dist/partwise.manifest.json" }.';
    return [invalid(folder, `${file} does not describe a plugin package`, hint)];
  }

  const { name, version, partwise } = parsed.data;
  const directory = isRealPath ? folder : realpathSync.native(folder);
  if (presets.has(directory)) return [];

  const own =
    partwise.manifest === undefined ? [] : readManifest(directory, name, version, partwise.manifest);
  return partwise.preset ? [...own, ...readPreset(directory, name, data, presets.add(directory))] : own;
}

/** The plugins among a preset's dependencies. They are looked up from the preset, where its installer put them. */
function readPreset(
  directory: string,
  name: string,
  packageJson: unknown,
  presets: Set<string>,
): Discovered[] {
  const optional = dependencyNames(packageJson, ["optionalDependencies"]);

  return dependencyNames(packageJson, ["dependencies", "optionalDependencies"]).flatMap((dependency) => {
    const folder = locatePackage(dependency, directory);
    if (folder) return readPackage(folder, false, presets) ?? [];
    if (optional.includes(dependency)) return [];

    return new PluginError(dependency, "discover", {
      code: "package-not-found",
      reason: `the preset ${name} depends on it, and it is not installed`,
      hint: "Install the preset's dependencies.",
    });
  });
}

function readManifest(directory: string, name: string, version: string, path: string): Discovered[] {
  const manifest = resolve(directory, path);
  if (!isInside(directory, manifest)) return [invalid(name, "its manifest lies outside its package")];

  let data: unknown;
  try {
    data = readJson(manifest);
  } catch (error) {
    if (propertyOf(error, "code") !== "ENOENT")
      return [invalid(name, `cannot read ${manifest}: ${messageOf(error)}`)];
    return [invalid(name, `${manifest} does not exist`, 'Build the plugin first, with "npm run build".')];
  }

  const format = propertyOf(data, "version");
  if (typeof format === "number" && format > 1) {
    return [
      invalid(
        name,
        `its manifest has format version ${format}, and this host reads 1`,
        "Update the application.",
      ),
    ];
  }

  const parsed = manifestSchema.safeParse(data);
  if (!parsed.success) return [invalid(name, `${manifest} needs "version", "entry" and "plugins"`)];

  const entry = resolve(dirname(manifest), parsed.data.entry);
  if (!isInside(directory, entry)) return [invalid(name, "its entry file lies outside its package")];

  return parsed.data.plugins.map((plugin) => {
    const description = checkDescription(plugin, name);
    if (description instanceof PluginError) return description;
    return { description, package: name, version, code: { kind: "package", entry, directory, manifest } };
  });
}

function invalid(name: string, reason: string, hint: string = REBUILD): PluginError {
  return new PluginError(name, "discover", { code: "invalid-manifest", reason, hint });
}
