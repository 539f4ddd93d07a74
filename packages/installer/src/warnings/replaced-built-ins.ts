import { createHost, type PluginInfo } from "@partwise/host";
import type { LockEntry } from "../lock/lock-entry.js";
import type { InstallWarning } from "./install-warning.js";

/** A plugin's id, and the id of its extension point. */
type PluginKey = NonNullable<LockEntry["replaces"]>[number];

type Plugin = Pick<PluginInfo, "id" | "point">;

/** The built-in plugins that have the id and the point of one of `plugins`. */
export function findReplaced(plugins: readonly Plugin[], builtIn: readonly Plugin[]): PluginKey[] {
  return plugins.map(keyOf).filter((key) => includes(builtIn.map(keyOf), key));
}

/** Says which built-in plugins a package replaces. */
export function warnOfReplaced(name: string, replaced: readonly PluginKey[]): InstallWarning[] {
  return replaced.map(({ id, point }) => ({
    code: "replaces-built-in",
    subjects: [id],
    message: `${name} replaces the built-in plugin "${id}" (${point}), which does not run while ${name} is installed. Remove ${name} to get it back.`,
  }));
}

/** Whether an update replaces a built-in plugin that the `earlier` version, installed in `directory`, did not. */
export async function replacesMore(
  update: LockEntry,
  earlier: LockEntry,
  directory: string,
): Promise<boolean> {
  const unlisted = (update.replaces ?? []).filter((key) => !includes(earlier.replaces ?? [], key));
  if (unlisted.length === 0) return false;

  // Not every lock file lists them, so the earlier version's manifests are asked too.
  const host = await createHost({ plugins: [{ package: directory }] });
  const had = host.list().map(keyOf);
  await host.dispose();

  return unlisted.some((key) => !Object.hasOwn(earlier.grants, key.id) || !includes(had, key));
}

function keyOf({ id, point }: Plugin): PluginKey {
  return { id, point: point.id };
}

function includes(keys: readonly PluginKey[], { id, point }: PluginKey): boolean {
  return keys.some((key) => key.id === id && key.point === point);
}
