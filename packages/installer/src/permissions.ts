import type { Permissions } from "@partwise/contracts";

const LISTS = { read: "read", write: "read and write", env: "read the variable" } as const;
const FLAGS = {
  network: "use the network",
  childProcesses: "start programs",
  nativeAddons: "load native addons",
} as const;

/** Each permission as a phrase: `"use the network"`, `"read /etc"`. */
export function describePermissions(permissions: Permissions): string[] {
  const lists = keysOf(LISTS).flatMap((key) =>
    (permissions[key] ?? []).map((item) => `${LISTS[key]} ${item}`),
  );
  const flags = keysOf(FLAGS).flatMap((key) => (permissions[key] ? FLAGS[key] : []));
  return [...lists, ...flags];
}

/** Whether `asked` holds anything that `granted` does not. Paths are compared as written. */
export function asksForMore(asked: Permissions, granted: Permissions): boolean {
  return (
    keysOf(FLAGS).some((key) => asked[key] && !granted[key]) ||
    keysOf(LISTS).some((key) => asked[key]?.some((item) => !granted[key]?.includes(item)))
  );
}

/** Returns every permission that is in either set. */
export function mergePermissions(first: Permissions, second: Permissions): Permissions {
  const merged: { -readonly [Key in keyof Permissions]: Permissions[Key] } = {};

  for (const key of keysOf(LISTS)) {
    const items = new Set([...(first[key] ?? []), ...(second[key] ?? [])]);
    if (items.size > 0) merged[key] = [...items];
  }
  for (const key of keysOf(FLAGS)) {
    if (first[key] || second[key]) merged[key] = true;
  }
  return merged;
}

function keysOf<Key extends string>(table: Record<Key, string>): Key[] {
  // The tables are constants, so they have no other keys.
  return Object.keys(table) as Key[];
}
