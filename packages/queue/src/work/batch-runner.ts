import type { Report } from "@partwise/contracts";
import { type FileInput, mergeReports } from "@partwise/scan";
import { batchSchema, type Plan } from "../messages.js";
import type { QueueEngine } from "../queue-options.js";
import { notScanned, scanFiles } from "../scan-files.js";
import { createRootCheck } from "./create-root-check.js";

const OUTSIDE_ROOTS = {
  code: "outside-roots",
  message:
    "The worker finds no such file under its roots. Mount it at the same path there, and allow it with --root.",
};

/** Scans one batch at a time, however many scans the worker serves. */
export class BatchRunner {
  readonly #engine: QueueEngine;
  readonly #isInside: (file: FileInput) => boolean;
  #previous: Promise<unknown> = Promise.resolve();

  constructor(engine: QueueEngine, roots: readonly string[]) {
    this.#engine = engine;
    this.#isInside = createRootCheck(roots);
  }

  run(plan: Plan, data: unknown, signal: AbortSignal): Promise<Report> {
    const report = this.#previous.then(() => this.#scan(plan, data, signal));
    this.#previous = report.catch(() => {});
    return report;
  }

  async #scan(plan: Plan, data: unknown, signal: AbortSignal): Promise<Report> {
    const batch = batchSchema.safeParse(data);
    if (!batch.success)
      throw new Error("The job is not a batch of files. Check what else writes to this Redis.");

    const inside: FileInput[] = [];
    const outside: FileInput[] = [];
    for (const file of batch.data.files) (this.#isInside(file) ? inside : outside).push(file);

    const scanned = await scanFiles(this.#engine, plan, inside, signal);
    return mergeReports([scanned, notScanned(outside, OUTSIDE_ROOTS)]);
  }
}
