import { basename, dirname, join, relative, resolve } from "node:path";
import { isInside } from "@partwise/internal";
import type { PackageSource } from "../../core/api/host-options.js";
import { PluginError } from "../../core/api/plugin-error.js";
import type { Discovered } from "../../core/manifest/candidate.js";
import { checkDescription } from "../../core/manifest/manifest.js";
import { type Bundle, currentBundle, type EmbeddedPackage, type PackagePlace } from "../bundle/bundle.js";

/**
 * Adds the embedded packages that a source selects, after those that it has on disk. A path under the
 * working directory stands for the same path in the application, so `{ folder: "./plugins" }` needs no change.
 */
export function withEmbedded(source: PackageSource, cwd: string, onDisk: () => Discovered[]): Discovered[] {
  const bundle = currentBundle();
  if (!bundle) return onDisk();

  const path = resolve(cwd, pathOf(source));
  const isVirtual = isInside(bundle.root, path);
  const inside = isVirtual ? path : join(bundle.root, relative(cwd, path));
  const embedded = bundle.packages.filter((one) =>
    placesOf(one).some((place) => isSelectedBy(source, inside, place, bundle)),
  );
  if (!isVirtual && embedded.length === 0) return onDisk();

  const outside = isVirtual ? [] : onDisk();
  const isAbsence = (found: Discovered): boolean =>
    found instanceof PluginError && found.code === "package-not-found";
  return [...outside.filter((found) => !isAbsence(found)), ...embedded.flatMap(describe)];
}

/** Puts the packages that were added when bundling before the application's own embedded ones. */
export function addBundled(found: Discovered[]): Discovered[] {
  const added =
    currentBundle()?.packages.filter((one) => placesOf(one).some(({ origin }) => origin === "added")) ?? [];
  if (added.length === 0) return found;

  const first = found.findIndex((one) => !(one instanceof PluginError) && one.code.kind === "embedded");
  return found.toSpliced(first === -1 ? found.length : first, 0, ...added.flatMap(describe));
}

function placesOf(embedded: EmbeddedPackage): PackagePlace[] {
  return [embedded, ...(embedded.presets ?? [])];
}

function pathOf(source: PackageSource): string {
  if ("package" in source) return source.package;
  return "folder" in source ? source.folder : source.dependenciesOf;
}

function isSelectedBy(
  source: PackageSource,
  path: string,
  { name, directory, origin }: PackagePlace,
  { root }: Bundle,
): boolean {
  if (origin === "added" || origin === "preset") return false;
  if ("package" in source) return directory === path || (origin === "dependency" && name === source.package);
  if ("dependenciesOf" in source) return origin === "dependency" && relative(root, path) === "";

  const parent = dirname(directory);
  return path === parent || (basename(parent).startsWith("@") && path === dirname(parent));
}

function describe(embedded: EmbeddedPackage): Discovered[] {
  const { name, version, directory, plugins } = embedded;
  const prepare = (): readonly string[] => embedded.prepare();

  return plugins.map((plugin) => {
    const description = checkDescription(plugin, name);
    if (description instanceof PluginError) return description;
    return { description, package: name, version, code: { kind: "embedded", directory, prepare } };
  });
}
