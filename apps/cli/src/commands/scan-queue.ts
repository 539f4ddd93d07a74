import { printable, type Report } from "@partwise/contracts";
import { parseSelector } from "@partwise/internal";
import { scanOnQueue } from "@partwise/queue";
import type { ScanOptions } from "@partwise/scan";
import { chooseScanners } from "../setup/choose-scanners.js";
import type { HostFlags } from "../setup/host-options.js";
import type { Setup } from "../setup/open-host.js";
import { queueEngine } from "../setup/queue-engine.js";
import { writeMessage } from "../terminal/output.js";

/** The scan of `partwise scan --queue`. */
export function scanQueue(
  setup: Setup,
  url: string,
  paths: readonly string[],
  flags: HostFlags & { readonly use?: readonly string[]; readonly jobs?: number },
  { ignore, allow, limits, onProgress }: ScanOptions,
): Promise<Report> {
  const asked = flags.use ?? setup.config?.scan?.use;
  const use = asked ?? chooseScanners(setup, undefined).map(({ id }) => parseSelector(id).id);

  return scanOnQueue(queueEngine(setup, flags), paths.length > 0 ? paths : ["."], {
    url,
    use: [...new Set(use)],
    ignore,
    allow,
    limits,
    onProgress,
    log: (message) => writeMessage(printable(`partwise: ${message}`)),
  });
}
