import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isInside, propertyOf } from "@partwise/internal";
import { readJson } from "@partwise/internal/read-json";
import { dependencyNames, locatePackage } from "../discover/locate-package.js";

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

    for (const name of dependencyNames(readPackageJson(folder), FIELDS).filter((one) =>
      PACKAGE_NAME.test(one),
    )) {
      const link = locatePackage(name, folder);
      const real = link && realpathSync(link);
      // A link that leads to anything but the package of that name must not open its target.
      if (real && (real === link || propertyOf(readPackageJson(real), "name") === name)) seen.add(real);
    }
  }
  return outermost([...paths]);
}

/** The paths that lie in no other. */
export function outermost(paths: readonly string[]): string[] {
  const kept: string[] = [];
  for (const path of paths.toSorted((a, b) => a.length - b.length)) {
    if (!kept.some((outer) => isInside(outer, path))) kept.push(path);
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
