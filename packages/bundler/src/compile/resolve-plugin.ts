import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename } from "node:path";
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { TREE_SCHEME } from "../format.js";
import { ADDON_FINDERS, addonsOf, checkAddons, layOutPackage } from "../packages/native-package.js";
import { packageOf, readPackageJson, relativePath } from "../packages/package-folder.js";
import { isInlinedLibrary } from "./is-inlined-library.js";
import { aliasOf, realName } from "./source-plugin.js";
import type { UnitContext } from "./unit-context.js";

const NESTED = Symbol("nested");

/** Keeps addons, and the packages that look for them on disk, out of the chunks: they are unpacked whole. */
export function resolvePlugin(unit: UnitContext): Plugin {
  /** By a package's folder, its place in a tree, or nothing if it has no addon. */
  const places = new Map<string, string | undefined>();

  function embedIfNative(folder: string): string | undefined {
    const addons = addonsOf(folder);
    if (addons.length === 0) return undefined;

    const wrongPlatform = checkAddons(addons);
    if (wrongPlatform) unit.errors.push(wrongPlatform);

    const place = `node_modules/${readPackageJson(folder).name ?? "unnamed"}`;
    return `${TREE_SCHEME}${unit.addTree(layOutPackage(folder, place))}/${place}`;
  }

  function unpackedSpecifier(file: string): string | undefined {
    const { root, directory } = unit.source;
    const isOwn = unit.owns(file);

    // The application itself must stay in memory, since it has to find its plugins under the virtual root.
    if (!isOwn || (directory !== "" && file !== root)) {
      const folder = isOwn ? root : packageOf(file);
      if (!places.has(folder)) places.set(folder, embedIfNative(folder));

      const place = places.get(folder);
      if (place) return `${place}/${relativePath(folder, file)}`;
    }
    if (!file.endsWith(".node")) return undefined;

    const wrongPlatform = checkAddons([file]);
    if (wrongPlatform) unit.errors.push(wrongPlatform);
    return `${TREE_SCHEME}${unit.addTree(new Map([[basename(file), file]]))}/${basename(file)}`;
  }

  async function resolve(request: OnResolveArgs, build: PluginBuild): Promise<OnResolveResult | undefined> {
    const { path, kind, importer, resolveDir, pluginData } = request;
    if (pluginData === NESTED || isBuiltin(path)) return undefined;
    if (ADDON_FINDERS.includes(path)) {
      const detail =
        'Build the addon first. In the application\'s own code, require it by its path, as in require("./build/Release/addon.node").';
      return { errors: [{ text: `${path} would find no addon to load`, notes: [{ text: detail }] }] };
    }

    const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: NESTED });
    if (found.errors.length > 0) return isOptional(request, unit) ? { path, external: true } : undefined;
    if (found.external || found.namespace !== "file") return undefined;

    const unpacked = unpackedSpecifier(found.path);
    if (unpacked && kind === "entry-point")
      return { path: "entry", namespace: "unpacked", pluginData: unpacked };
    if (unpacked) return { path: unpacked, external: true };

    unit.inputs.add(found.path);
    const alias = aliasOf(found.path, unit);
    return alias ? { path: alias, pluginData: found.path } : undefined;
  }

  return {
    name: "resolve",
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${TREE_SCHEME}`) }, ({ path }) => ({ path, external: true }));
      build.onResolve({ filter: /./ }, (request) => resolve(request, build));
      build.onLoad({ filter: /./, namespace: "unpacked" }, ({ pluginData }) => ({
        contents: `export { default } from ${JSON.stringify(pluginData)};`,
      }));
    },
  };
}

/** Whether a missing package is one that a library imports lazily and does not list as a dependency. */
function isOptional({ path, kind, importer }: OnResolveArgs, unit: UnitContext): boolean {
  if (kind === "entry-point" || kind === "import-statement" || path.startsWith(".")) return false;

  const file = realName(importer);
  if (unit.owns(file)) {
    const code = readFileSync(file, "utf8");
    const position = code.indexOf(`("${path}")`);
    return position !== -1 && isInlinedLibrary(code, position);
  }

  const { dependencies = {} } = readPackageJson(packageOf(file));
  return !Object.keys(dependencies).some((name) => `${path}/`.startsWith(`${name}/`));
}
