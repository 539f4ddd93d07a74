import type { Report } from "@partwise/contracts";
import { listFiles, mergeReports } from "@partwise/scan";
import type { QueueEngine, ScanOnQueueOptions } from "./queue-options.js";
import { connect } from "./redis/connect.js";
import { ScanStore } from "./redis/scan-store.js";
import { scanFiles } from "./scan-files.js";
import { distributeFiles } from "./submit/distribute-files.js";
import { Heartbeat } from "./submit/heartbeat.js";
import { itemsWithSecrets } from "./submit/items-with-secrets.js";
import { makePlan } from "./submit/make-plan.js";
import { hashId } from "./submit/split-into-batches.js";

/**
 * Has workers scan files and folders, and gives the report that `scan` would. It throws a `QueueError` if there is
 * no Redis or no worker with matching plugins. Repeating the call resumes the scan.
 */
export async function scanOnQueue(
  engine: QueueEngine,
  paths: readonly string[],
  options: ScanOnQueueOptions,
): Promise<Report> {
  const { url, log = () => {}, onProgress } = options;
  const plan = await makePlan(engine, options);
  // Scanning no files validates the options here, before any worker gets them.
  await scanFiles(engine, plan, []);

  const files = listFiles(paths, options);
  const store = new ScanStore(await connect(url, log), hashId([plan, paths]));
  const heartbeat = new Heartbeat(store, log);
  const controller = new AbortController();
  const { signal } = controller;

  try {
    const { reports, localFiles } = await Promise.race([
      heartbeat.run(plan, signal),
      distributeFiles(files, { engine, store, heartbeat, signal, log, onProgress }),
    ]);
    if (localFiles.length > 0) {
      log(`Scanning ${localFiles.length} of the files here, to keep secrets in their names out of Redis.`);
      reports.push(await scanFiles(engine, plan, localFiles));
    }
    reports.push(await withoutSecrets(engine, files.report()));

    controller.abort();
    await store.drop();
    return mergeReports(reports);
  } finally {
    controller.abort();
    store.redis.disconnect();
  }
}

/** Hides secrets in the problems from listing files, which no scan has masked. */
async function withoutSecrets(engine: QueueEngine, listing: Report): Promise<Report> {
  const inPath = await itemsWithSecrets(engine, listing.problems, ({ path }) => path.join(" "));
  const inMessage = await itemsWithSecrets(engine, listing.problems, ({ message }) => message);

  const problems = listing.problems.map((problem) => ({
    ...problem,
    ...(inPath.has(problem) && { path: ["(a name that holds a secret)"] }),
    ...(inMessage.has(problem) && { message: "Not scanned. Scan without the queue to see why." }),
  }));
  return { ...listing, problems };
}
