import type { Adapter } from "../api/adapter.js";
import type { PointReference } from "../api/plugin-info.js";

/** The adapters that lead from a plugin's point to the wanted one, in order; `undefined` if none do. */
export function findAdapters(
  from: PointReference,
  to: PointReference,
  adapters: readonly Adapter[],
): Adapter[] | undefined {
  if (isSame(from, to)) return [];

  for (const first of adapters.filter((adapter) => isSame(adapter.from, from))) {
    const others = adapters.filter((adapter) => adapter !== first);
    const rest = findAdapters(first.to, to, others);
    if (rest) return [first, ...rest];
  }
  return undefined;
}

function isSame(a: PointReference, b: PointReference): boolean {
  return a.id === b.id && a.version === b.version;
}
