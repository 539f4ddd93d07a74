import type { Pins } from "../lock/lock-entry.js";
import { findPin } from "../lock/pin-tree.js";

/**
 * Leaves npm nothing to decide about peers. Whether it would add, remove or refuse one depends on its settings, and
 * those may differ from the settings that the pins were made with. A pinned peer becomes a plain dependency, and any
 * other is left out.
 */
export function withFixedPeers(pins: Pins): Pins {
  const fixed: Pins = {};

  for (const [packagePath, pin] of Object.entries(pins)) {
    const { peerDependencies = {}, peerDependenciesMeta, peer: _peer, digest: _digest, ...rest } = pin;
    const dependencies = { ...pin.dependencies };
    const optionalDependencies = { ...pin.optionalDependencies };

    for (const name of Object.keys(peerDependencies)) {
      const isListed = Object.hasOwn(dependencies, name) || Object.hasOwn(optionalDependencies, name);
      const found = findPin(pins, packagePath, name);
      if (isListed || found === undefined) continue;

      // A package that only some platforms install must stay optional.
      const isOptional = peerDependenciesMeta?.[name]?.optional || (pins[found]?.optional && !pin.optional);
      const list = isOptional ? optionalDependencies : dependencies;
      list[name] = "*";
    }
    fixed[packagePath] = { ...rest, dependencies, optionalDependencies };
  }
  return fixed;
}
