import { realpathSync } from "node:fs";
import type { HostOptions, PluginInfo } from "@partwise/host";
import { isInside } from "@partwise/internal";
import type { InstalledPackage } from "./installed-package.js";
import { installFolderOf } from "./store/install-folder.js";

/**
 * Grants installed plugins the permissions that the user consented to, unless `options` already has their grants.
 * A host grants by id, so an id gets nothing if another package in `found`, which has no consent, also uses it.
 */
export function withConsentedGrants(
  options: HostOptions,
  installed: readonly InstalledPackage[],
  found: readonly PluginInfo[],
): HostOptions {
  const perPlugin = new Map(Object.entries(options.perPlugin ?? {}));

  for (const { directory, grants } of installed) {
    // The plugins that a preset brings lie beside it, in the same install.
    const install = realpathSync.native(installFolderOf(directory) ?? directory);
    const others = found.filter(
      (plugin) => plugin.directory === undefined || !isInside(install, plugin.directory),
    );

    for (const [id, consented] of Object.entries(grants)) {
      if (others.some((plugin) => plugin.id === id)) continue;

      const own = perPlugin.get(id);
      perPlugin.set(id, { ...own, grants: own?.grants ?? consented });
    }
  }
  return { ...options, perPlugin: Object.fromEntries(perPlugin) };
}
