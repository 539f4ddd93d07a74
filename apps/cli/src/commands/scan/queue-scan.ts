import type { Report } from "@partwise/contracts";
import { parseSelector } from "@partwise/internal";
import { scanOnQueue } from "@partwise/queue";
import type { ScanOptions } from "@partwise/scan";
import type { HostFlags } from "../../host/host-options.js";
import type { HostContext } from "../../host/with-host.js";
import { chooseScanners } from "../../scanning/choose-scanners.js";
import { queueEngine } from "../../scanning/queue-engine.js";
import { log } from "../../terminal/output.js";

/** Runs `partwise scan --queue`. */
export function queueScan(
  context: HostContext,
  url: string,
  paths: readonly string[],
  flags: HostFlags & { readonly use?: readonly string[]; readonly jobs?: number },
  { ignore, allow, limits, onProgress }: ScanOptions,
): Promise<Report> {
  const asked = flags.use ?? context.config?.scan?.use;
  const use = asked ?? chooseScanners(context, undefined).map(({ id }) => parseSelector(id).id);

  return scanOnQueue(queueEngine(context, flags), paths.length > 0 ? paths : ["."], {
    url,
    use: [...new Set(use)],
    ignore,
    allow,
    limits,
    onProgress,
    log,
  });
}
