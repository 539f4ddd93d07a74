import { join } from "node:path";
import type { BundleProblem } from "../bundle-error.js";
import { findDependency, readPackageJson } from "./package-folder.js";

/** A package's installed dependencies, in the order of its package.json. One that it needs and lacks joins `errors`. */
export function findDependencies(
  root: string,
  external: readonly string[],
  errors: BundleProblem[],
): { name: string; folder: string }[] {
  const { dependencies = {}, optionalDependencies = {} } = readPackageJson(root);
  const names = Object.keys({ ...dependencies, ...optionalDependencies });

  return names
    .filter((name) => !external.includes(name))
    .flatMap((name) => {
      const folder = findDependency(name, root);
      if (folder) return { name, folder };

      if (!(name in optionalDependencies)) {
        const file = join(root, "package.json");
        errors.push({
          file,
          reason: `its dependency ${name} is not installed`,
          remedy: 'Run "npm install".',
        });
      }
      return [];
    });
}
