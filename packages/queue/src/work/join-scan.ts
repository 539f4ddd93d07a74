import { hostname } from "node:os";
import { type Job, Worker } from "bullmq";
import { decode, planSchema } from "../messages.js";
import { pluginProfile, profileDifferences } from "../plugin-profile.js";
import type { QueueEngine } from "../queue-options.js";
import { PREFIX, type ScanStore } from "../redis/scan-store.js";
import type { BatchRunner } from "./batch-runner.js";

const WORKER_NAME = `${hostname()}:${process.pid}`;

/** A dead worker's batch is failed within seconds. The submitter decides how to try it again. */
const JOB_LOCKS = { lockDuration: 4000, lockRenewTime: 1000, stalledInterval: 1000, maxStalledCount: 0 };

/** What all the scans of one worker share. */
export interface WorkerContext {
  readonly engine: QueueEngine;
  readonly runner: BatchRunner;
  readonly log: (message: string) => void;
}

/** A worker's connection to one scan. */
export interface ScanSubscription {
  /** Tells the submitter that this worker serves the scan, or why it does not. */
  reportStatus(): Promise<void>;
  /** Takes no more batches, and finishes the current one. */
  finish(): Promise<void>;
  /** Takes no more batches, and aborts the current one. */
  abandon(): Promise<void>;
}

/** Starts to take a scan's batches, unless this worker's results could differ from the submitter's own. */
export function joinScan(store: ScanStore, planText: string, context: WorkerContext): ScanSubscription {
  const { engine, runner, log } = context;
  const plan = decode(planSchema, planText);
  if (!plan) return refuse(store, "it comes from another version of Partwise", log);

  const reasons = profileDifferences(plan.plugins, pluginProfile(engine, plan.use));
  if (reasons.length > 0) return refuse(store, reasons.join("; "), log);

  const abandoned = new AbortController();
  const work = async ({ id = "", data }: Job): Promise<void> => {
    try {
      await store.saveResult(id, JSON.stringify(await runner.run(plan, data, abandoned.signal)));
    } catch (error) {
      if (!abandoned.signal.aborted) log(`A batch of scan ${store.id} failed: ${Object(error).message}`);
      // BullMQ stores the message in Redis, and nothing has masked it.
      throw new Error(`See the log of worker ${WORKER_NAME}.`);
    }
  };

  // The connection logs its own errors, and a lost lock ends as a failed job.
  const worker = new Worker(store.id, work, { connection: store.redis, prefix: PREFIX, ...JOB_LOCKS });
  worker.on("error", () => {});
  log(`Serving scan ${store.id}.`);

  return {
    reportStatus: () => store.reportStatus("workers", WORKER_NAME),
    finish: () => worker.close(),
    abandon() {
      abandoned.abort();
      return worker.close(store.redis.status !== "ready");
    },
  };
}

function refuse(store: ScanStore, reason: string, log: WorkerContext["log"]): ScanSubscription {
  log(`Refusing scan ${store.id}: ${reason}.`);
  return {
    reportStatus: () => store.reportStatus("refusals", `Worker ${WORKER_NAME} refuses this scan: ${reason}.`),
    finish: async () => {},
    abandon: async () => {},
  };
}
