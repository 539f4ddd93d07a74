import { realpathSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { propertyOf } from "@partwise/internal";
import { readJson } from "@partwise/internal/read-json";
import { projectOf } from "../discover/local-imports.js";
import { dependencyNames, locatePackage } from "../discover/locate-package.js";
import { pnpApiOf } from "../discover/yarn-pnp.js";

const PACKAGE_NAME = /^(?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;
const FIELDS = ["dependencies", "optionalDependencies", "peerDependencies"];

/**
 * What a package must be able to read in order to load: its own folder, each `node_modules` that Node looks
 * in on its behalf, and the same for dependencies that are links to somewhere else, as in a workspace.
 */
export function codePaths(directory: string): string[] {
  const paths = new Set<string>();
  const seen = new Set([directory]);

  for (const folder of seen) {
    paths.add(folder);
    for (const lookup of lookupFolders(folder)) paths.add(lookup);
    for (const real of linkTargets(folder)) seen.add(real);
  }
  return outermost([...paths]);
}

/** The same for a plain file: the files that it imports, and its project's `package.json` and dependencies. */
export function plainFilePaths(entry: string, files: readonly string[]): string[] {
  const project = projectOf(entry);
  const linked = linkTargets(project, [...FIELDS, "devDependencies"]).filter(
    (real) => !real.split(sep).includes("node_modules"),
  );

  return [
    ...files,
    join(project, "package.json"),
    ...files.map(dirname).flatMap(lookupFolders),
    ...linked.flatMap(codePaths),
  ];
}

/** A package's installed dependencies, each with its folder. */
export function dependenciesOf(
  folder: string,
  fields: readonly string[] = FIELDS,
): [name: string, folder: string][] {
  return dependencyNames(readPackageJson(folder), fields)
    .filter((name) => PACKAGE_NAME.test(name))
    .flatMap((name) => {
      const found = locatePackage(name, folder);
      return found ? [[name, found]] : [];
    });
}

function linkTargets(folder: string, fields?: readonly string[]): string[] {
  // Plug'n'Play has no links, and what a plugin needs of it is copied.
  if (pnpApiOf(folder)) return [];

  return dependenciesOf(folder, fields).flatMap(([name, link]) => {
    const real = realpathSync(link);
    // A link that leads to anything but the package of that name must not open its target.
    return real === link || propertyOf(readPackageJson(real), "name") === name ? real : [];
  });
}

/** The paths that lie in no other. Node tells `c:` from `C:` in a permission, so letter case counts on Windows too. */
export function outermost(paths: readonly string[]): string[] {
  const kept: string[] = [];
  for (const path of paths.toSorted((a, b) => a.length - b.length)) {
    if (!kept.some((outer) => join(path, sep).startsWith(join(outer, sep)))) kept.push(path);
  }
  return kept;
}

function lookupFolders(folder: string): string[] {
  const own = basename(folder) === "node_modules" ? [] : [join(folder, "node_modules")];
  return dirname(folder) === folder ? own : [...own, ...lookupFolders(dirname(folder))];
}

function readPackageJson(folder: string): unknown {
  try {
    return readJson(join(folder, "package.json"));
  } catch {
    return undefined;
  }
}
