import { serveQueue } from "@partwise/queue";
import { EXIT } from "../../exit-codes.js";
import type { HostFlags } from "../../host/host-options.js";
import { withHost } from "../../host/with-host.js";
import { checkSingleInstances } from "../../scanning/choose-scanners.js";
import { queueEngine } from "../../scanning/queue-engine.js";
import { onStopSignal } from "../../terminal/on-stop-signal.js";
import { log } from "../../terminal/output.js";

/** The flags of `partwise worker`. */
interface WorkerFlags extends HostFlags {
  readonly queue: string;
  readonly root?: readonly string[];
  readonly jobs?: number;
}

/** `partwise worker` */
export function workerCommand(flags: WorkerFlags): Promise<number> {
  return withHost(flags, async (context) => {
    checkSingleInstances(context);
    for (const failure of context.failures) log(failure.message);

    const stopping = new AbortController();
    onStopSignal(() => stopping.abort());

    const roots = flags.root ?? [process.cwd()];
    await serveQueue(queueEngine(context, flags), { url: flags.queue, roots, signal: stopping.signal, log });
    return EXIT.clean;
  });
}
