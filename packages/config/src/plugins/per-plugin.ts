import type { PluginOptions } from "@partwise/host";
import type { ConfigInstance } from "../config.js";
import type { DraftGrant } from "../model/draft.js";

/** What the host is told of each plugin. Its shared instance has the parameters of the first that is listed. */
export function perPluginOf(
  instances: readonly ConfigInstance[],
  granted: readonly DraftGrant[],
  base: Readonly<Record<string, PluginOptions>> = {},
): Record<string, PluginOptions> {
  const perPlugin = new Map<string, PluginOptions>();

  for (const { id, parameters, isolation, grants, memoryLimit, timeout = 0 } of instances) {
    const earlier = perPlugin.get(id) ?? {};
    // Instances that disagree are an error, but their plugin is still loaded to check its parameters.
    const isConflicting = isolation && earlier.isolation && isolation !== earlier.isolation;

    perPlugin.set(id, {
      parameters: earlier.parameters ?? parameters,
      isolation: isConflicting ? "sandbox" : (earlier.isolation ?? isolation),
      grants: earlier.grants ?? grants,
      memoryLimit: earlier.memoryLimit ?? memoryLimit,
      timeout: Math.max(earlier.timeout ?? 0, timeout * 1000) || undefined,
    });
  }

  const merged = new Map([...Object.entries(base), ...perPlugin]);
  for (const { id, permissions } of granted) merged.set(id, { ...merged.get(id), grants: permissions });
  return Object.fromEntries(merged);
}
