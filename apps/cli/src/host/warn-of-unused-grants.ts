import type { Host } from "@partwise/host";
import { suggest } from "@partwise/internal/suggest";
import { log } from "../terminal/output.js";
import { findDiscoveryFailure } from "./find-discovery-failure.js";

/** Warns of each id under the config's `grants` that no plugin has. It is no error, as the plugin may be added later. */
export function warnOfUnusedGrants(host: Host, grantedIds: readonly string[]): void {
  const ids = host.list().map(({ id }) => id);

  for (const id of grantedIds) {
    if (ids.includes(id) || findDiscoveryFailure(host, id)) continue;

    const near = suggest(id, ids);
    const hint = near ? `Did you mean "${near}"?` : "They take effect when it is added.";
    log(`warning: the config has grants for "${id}", but there is no such plugin. ${hint}`);
  }
}
