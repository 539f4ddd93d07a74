import type { Host } from "./core/api/host.js";
import type { HostOptions } from "./core/api/host-options.js";
import { assembleHost } from "./core/host/assemble-host.js";
import { nodePlatform } from "./node/platform/node-platform.js";

/** Finds the plugins of the given sources, and runs none of their code in this process. See `host.problems()` for broken ones. */
export async function createHost(options: HostOptions): Promise<Host> {
  return assembleHost(options, nodePlatform);
}
