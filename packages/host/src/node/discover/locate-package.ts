import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { locateWithPnp, pnpApiOf } from "./yarn-pnp.js";

/**
 * Finds an installed package's folder as Node would from `from`. It looks for the folder itself, because
 * `require.resolve` is refused by packages that do not export their `package.json`.
 */
export function locatePackage(name: string, from: string): string | undefined {
  const pnp = pnpApiOf(from);
  if (pnp) return locateWithPnp(pnp, name, from);

  for (let folder = from; ; folder = dirname(folder)) {
    const candidate = join(folder, "node_modules", name);
    if (existsSync(join(candidate, "package.json"))) return candidate;
    if (dirname(folder) === folder) return undefined;
  }
}

/** The names under the given dependency fields of a `package.json`. */
export function dependencyNames(packageJson: unknown, fields: readonly string[]): string[] {
  const lists = fields.map((field) => Object.keys(Reflect.get(Object(packageJson), field) ?? {}));
  return [...new Set(lists.flat())];
}
