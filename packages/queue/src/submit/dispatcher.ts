import type { Report } from "@partwise/contracts";
import type { Queue } from "bullmq";
import { decode, encodeBatch, resultSchema } from "../messages.js";
import type { ScanStore } from "../redis/scan-store.js";
import { notScanned } from "../scan-files.js";
import { hashId, type StampedFile } from "./split-into-batches.js";

/** A failed batch is split into this many. A high number means few retries, each of which may crash a worker. */
const RETRY_SPLIT_COUNT = 16;
const SINGLE_FILE_ATTEMPTS = 2;
const JOB_CHECK_MS = 1000;

/** Problems that the user may have fixed before resuming. */
const FIXABLE_PROBLEMS = ["outside-roots", "plugin-failed", "unreadable"];

interface Batch {
  readonly files: readonly StampedFile[];
  readonly attempt: number;
}

/** Makes sure that each batch gives exactly one report, even if workers or Redis fail. */
export class Dispatcher {
  /** The number of files whose results come from an earlier run. */
  reused = 0;

  readonly #store: ScanStore;
  readonly #queue: Queue;
  readonly #onReport: (report: Report) => void;
  readonly #pending: Map<string, Batch> = new Map();
  #lastJobCheck: number = performance.now();

  constructor(store: ScanStore, onReport: (report: Report) => void) {
    this.#store = store;
    this.#queue = store.openQueue();
    this.#onReport = onReport;
  }

  /** Batches that have no report yet. */
  get size(): number {
    return this.#pending.size;
  }

  async submit(files: readonly StampedFile[], attempt = 1): Promise<void> {
    const id = hashId(files);
    const [saved] = await this.#store.results([id]);
    const report = saved ? decode(resultSchema, saved) : undefined;

    if (report && !report.problems.some(({ code }) => FIXABLE_PROBLEMS.includes(code))) {
      this.reused += files.length;
      this.#onReport(report);
      return;
    }

    if (saved) await this.#store.dropResult(id);
    this.#pending.set(id, { files, attempt });
    await this.#enqueue(id, files);
  }

  /** Collects finished reports, and once a second looks for jobs that failed or were lost. */
  async collect(): Promise<void> {
    const checksJobs = performance.now() - this.#lastJobCheck > JOB_CHECK_MS;
    if (checksJobs) this.#lastJobCheck = performance.now();

    // A worker saves its result before its job is removed, so the states have to be read first.
    const pending = [...this.#pending];
    const states = checksJobs ? await Promise.all(pending.map(([id]) => this.#queue.getJobState(id))) : [];
    const results = await this.#store.results(pending.map(([id]) => id));

    for (const [index, [id, batch]] of pending.entries()) {
      const result = results[index];
      if (result) await this.#accept(id, batch, result);
      else if (states[index] === "failed") await this.#retry(id, batch);
      else if (states[index] === "unknown") await this.#enqueue(id, batch.files);
    }
  }

  close(): Promise<void> {
    return this.#queue.close();
  }

  /** BullMQ ignores a job whose id it already has. */
  async #enqueue(id: string, files: readonly StampedFile[]): Promise<void> {
    await this.#queue.add("batch", encodeBatch(files), {
      jobId: id,
      removeOnComplete: true,
      stackTraceLimit: 0,
    });
  }

  async #accept(id: string, batch: Batch, result: string): Promise<void> {
    const report = decode(resultSchema, result);
    if (!report) return this.#retry(id, batch);

    this.#pending.delete(id);
    this.#onReport(report);
  }

  async #retry(id: string, { files, attempt }: Batch): Promise<void> {
    this.#pending.delete(id);
    await this.#queue.remove(id);

    if (files.length > 1) {
      const size = Math.ceil(files.length / RETRY_SPLIT_COUNT);
      for (let start = 0; start < files.length; start += size)
        await this.submit(files.slice(start, start + size));
    } else if (attempt < SINGLE_FILE_ATTEMPTS) {
      await this.submit(files, attempt + 1);
    } else {
      const message =
        "Workers kept failing or dying on this file. See their logs, or scan it without the queue.";
      this.#onReport(notScanned(files, { code: "batch-failed", message }));
    }
  }
}
