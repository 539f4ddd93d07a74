import type { Pins } from "../lock/lock-entry.js";
import { findPin } from "../lock/pin-tree.js";

/** The paths of the pins that this platform needs: all but optional packages for others, and what only those need. */
export function pinsForPlatform(pins: Pins, root: string): Set<string> {
  const needed = new Set([root]);

  // A set's loop also visits what is added on the way.
  for (const from of needed) {
    const { dependencies, optionalDependencies, peerDependencies } = pins[from] ?? {};

    for (const name of Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })) {
      const found = findPin(pins, from, name);
      if (found !== undefined && fitsPlatform(pins[found])) needed.add(found);
    }
  }
  return needed;
}

function fitsPlatform(pin: Pins[string] | undefined): boolean {
  if (!pin?.optional) return true;
  if (!allows(pin.os, process.platform) || !allows(pin.cpu, process.arch)) return false;

  return pin.libc === undefined || (process.platform === "linux" && allows(pin.libc, currentLibc()));
}

/** Reads a list as npm does: `["linux"]`, `["!win32"]` or `["any"]`. */
function allows(list: readonly string[] | undefined, value: string): boolean {
  if (list === undefined) return true;
  if (list.includes(`!${value}`)) return false;

  return list.includes(value) || list.includes("any") || list.every((item) => item.startsWith("!"));
}

function currentLibc(): string {
  return Object(process.report.getReport()).header?.glibcVersionRuntime ? "glibc" : "musl";
}
