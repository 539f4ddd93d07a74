import { setTimeout as sleep } from "node:timers/promises";
import type { Report } from "@partwise/contracts";
import type { FileInput } from "@partwise/scan";
import type { QueueEngine, ScanOnQueueOptions } from "../queue-options.js";
import type { ScanStore } from "../redis/scan-store.js";
import { Dispatcher } from "./dispatcher.js";
import type { Heartbeat } from "./heartbeat.js";
import { itemsWithSecrets } from "./items-with-secrets.js";
import { splitIntoBatches } from "./split-into-batches.js";

const POLL_MS = 25;

/** Listing waits while this many batches are pending, so Redis holds little however many files there are. */
const BASE_PENDING_BATCHES = 8;
const BATCHES_PER_WORKER = 4;

/** The options of `distributeFiles`. */
interface DistributeOptions extends Pick<ScanOnQueueOptions, "onProgress"> {
  readonly log: (message: string) => void;
  readonly engine: QueueEngine;
  readonly store: ScanStore;
  readonly heartbeat: Heartbeat;
  readonly signal: AbortSignal;
}

/** Has workers scan the files. A file with a secret in its name is kept out of Redis, and returned in `localFiles`. */
export async function distributeFiles(
  files: Iterable<FileInput>,
  { engine, store, heartbeat, signal, log, onProgress }: DistributeOptions,
): Promise<{ reports: Report[]; localFiles: FileInput[] }> {
  const reports: Report[] = [];
  const localFiles: FileInput[] = [];
  const progress = { inputs: 0, bytes: 0, findings: 0 };

  const dispatcher = new Dispatcher(store, (report) => {
    reports.push(report);
    progress.inputs += report.summary.inputs;
    progress.bytes += report.summary.bytes;
    progress.findings += report.findings.length;
  });

  async function waitUntil(isDone: () => boolean): Promise<void> {
    while (!isDone()) {
      await dispatcher.collect();
      onProgress?.({ ...progress, current: `workers: ${heartbeat.workers}` });
      if (!isDone()) await sleep(POLL_MS, undefined, { signal });
    }
  }

  for (const batch of splitIntoBatches(files)) {
    signal.throwIfAborted();
    const withSecrets = await itemsWithSecrets(engine, batch, namesOf);
    localFiles.push(...withSecrets);

    if (withSecrets.size < batch.length)
      await dispatcher.submit(batch.filter((file) => !withSecrets.has(file)));
    await waitUntil(() => dispatcher.size < BASE_PENDING_BATCHES + heartbeat.workers * BATCHES_PER_WORKER);
  }
  await waitUntil(() => dispatcher.size === 0);
  await dispatcher.close();

  if (dispatcher.reused > 0) log(`Resumed: ${dispatcher.reused} unchanged files were already scanned.`);
  return { reports, localFiles };
}

function namesOf({ name, location }: FileInput): string {
  return `${name} ${typeof location === "string" ? location : Buffer.from(location)}`;
}
