import { existsSync } from "node:fs";
import { join } from "node:path";
import type { HostOptions, PluginInfo, PluginSource } from "@partwise/host";
import { isBuiltIn } from "./host-options.js";

/** The plugins that `partwise plugins add` put in a project. */
interface Installed {
  readonly sources: readonly PluginSource[];
  /** Adds the permissions that the user consented to. `found` lists all plugins that the host will find. */
  grant(options: HostOptions, found: readonly PluginInfo[]): HostOptions;
}

/** Reads the lock file in `project`. Without one, none of the installer's code is loaded. */
export async function findInstalled(project: string): Promise<Installed | undefined> {
  if (!existsSync(join(project, "partwise.lock.json"))) return undefined;

  const { readInstalled, withConsentedGrants } = await import("@partwise/installer");
  const packages = readInstalled({ project });

  return {
    sources: packages.map(({ directory }) => ({ package: directory })),
    grant(options, found) {
      const external = found.filter((plugin) => !isBuiltIn(plugin));

      // A damaged plugin, or a preset's optional one, may be absent. Its grants are not kept for whoever takes its id.
      const isFound = ([id]: [string, unknown]): boolean => external.some((plugin) => plugin.id === id);
      const present = packages.map((one) => ({
        ...one,
        grants: Object.fromEntries(Object.entries(one.grants).filter(isFound)),
      }));
      return withConsentedGrants(options, present, external);
    },
  };
}
