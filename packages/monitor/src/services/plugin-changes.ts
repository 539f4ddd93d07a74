import { checkPoint } from "@partwise/contracts";
import { convertParameters, type Host, PluginError, type PluginInfo } from "@partwise/host";
import type { Definition } from "./definition.js";
import { ALL_PARAMETERS, secretPointers, unknownKeyPointers, valuesByPointer } from "./secrets.js";

/** The plugin of a check, if it is there. */
export function findPlugin(host: Host, check: string): PluginInfo | undefined {
  try {
    return host.info(checkPoint, check);
  } catch (error) {
    if (error instanceof PluginError) return undefined;
    throw error;
  }
}

/**
 * A host keeps a plugin's old build while any instance's parameters do not fit the new one. This loads the new build
 * anyway, so that those services report the mismatch. Returns whether the reload had to be forced.
 */
export async function forceReload(host: Host, check: string): Promise<boolean> {
  const plugin = findPlugin(host, check);
  if (plugin?.state !== "loaded" || plugin.isolation === "inline") return false;

  try {
    await host.reload(checkPoint, check);
    return false;
  } catch (error) {
    // The host reports a broken build itself, and keeps the old one running.
    if (!(error instanceof PluginError) || error.code !== "invalid-parameters") return false;
  }

  await host.unload(checkPoint, check);
  await host.reload(checkPoint, check);
  return true;
}

/** Adds the parameters that the plugin now marks as secret. Returns the same object if there are none. */
export function withCurrentSecrets(definition: Definition, plugin: PluginInfo): Definition {
  const parameters = convertParameters(plugin.parameters, definition.parameters);
  const pointers = secretPointers(plugin, parameters);

  if (definition.secrets.includes(ALL_PARAMETERS)) {
    const secrets = new Set([...pointers, ...unknownKeyPointers(plugin, parameters)]);
    return { ...definition, parameters, secrets: [...secrets] };
  }

  // The schema may now spell a key in another way, so the stored secrets are found by their values.
  const converted = valuesByPointer(parameters);
  const values = new Set(pointers.map((pointer) => String(converted.get(pointer))));
  const added = [...valuesByPointer(definition.parameters)]
    .filter(
      ([pointer, value]) =>
        pointers.includes(pointer) || (!converted.has(pointer) && values.has(String(value))),
    )
    .map(([pointer]) => pointer)
    .filter((pointer) => !definition.secrets.includes(pointer));

  return added.length > 0 ? { ...definition, secrets: [...definition.secrets, ...added] } : definition;
}
