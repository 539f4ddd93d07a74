import { scannerPoint } from "@partwise/contracts";
import { type Host, PluginError } from "@partwise/host";

/** Why the package of the plugin with this id could not be read, if that is so. */
export function findDiscoveryFailure(host: Host, selector: string): PluginError | undefined {
  try {
    // Such a plugin has no known point, so any will do.
    host.info(scannerPoint, selector);
    return undefined;
  } catch (error) {
    if (!(error instanceof PluginError)) throw error;
    return error.stage === "discover" ? error : undefined;
  }
}
