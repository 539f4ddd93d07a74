import type { Pins } from "./lock-entry.js";

/** The path of the pin that Node finds when the package at `from` imports `name`. */
export function findPin(pins: Pins, from: string, name: string): string | undefined {
  const candidate = `${from}/node_modules/${name}`.replace(/^\//, "");
  if (Object.hasOwn(pins, candidate)) return candidate;
  if (from === "") return undefined;

  return findPin(pins, from.slice(0, Math.max(0, from.lastIndexOf("/node_modules/"))), name);
}

/** The name of the package at a path, which differs from its folder's if it is installed under an alias. */
export function nameOfPin(pins: Pins, packagePath: string): string {
  return pins[packagePath]?.name ?? packagePath.replace(/^(.*\/)?node_modules\//, "");
}

/** The path of the pin whose tarball holds a file. A bundled package is part of the one that bundles it. */
export function ownerOfFile(pins: Pins, file: string): string | undefined {
  for (let end = file.lastIndexOf("/"); end > 0; end = file.lastIndexOf("/", end - 1)) {
    const folder = file.slice(0, end);
    if (Object.hasOwn(pins, folder) && !pins[folder]?.inBundle) return folder;
  }
  return undefined;
}
