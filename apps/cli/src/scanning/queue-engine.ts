import type { QueueEngine } from "@partwise/queue";
import { parseParameters } from "../flags/parse-parameters.js";
import type { HostFlags } from "../host/host-options.js";
import type { HostContext } from "../host/with-host.js";
import { chooseScanners } from "./choose-scanners.js";
import { scanPool } from "./scan-pool.js";

/** The host and scan settings that `scan --queue` and `worker` pass to the queue. */
export function queueEngine(context: HostContext, flags: HostFlags & { jobs?: number }): QueueEngine {
  const parameters: Record<string, unknown> = { ...parseParameters(flags.param ?? [], "ID.KEY=VALUE") };

  // A configured plugin's parameters already have `--param` merged into them.
  const instances = context.config?.plugins ?? [];
  for (const { id } of instances) {
    const own = instances.filter((instance) => instance.id === id).map((instance) => instance.parameters);
    const hasNoParameters = own.length === 1 && Object.keys(own[0] ?? {}).length === 0;
    if (!hasNoParameters) parameters[id] = own;
  }

  return {
    host: context.host,
    maskWith: "secrets",
    parameters,
    // A worker may have parameters for scanners that one scan does not use.
    instancesOf: (ids) => chooseScanners({ ...context, parameterIds: [] }, ids),
    pool: scanPool(context, flags, flags.jobs),
  };
}
