import { ReportBuilder } from "../report/report-builder.js";
import { FileRunner } from "../walk/file-runner.js";
import type { Session } from "../walk/input-walk.js";
import { LARGE_BYTES, type PoolResponse, type Task } from "./messages.js";

/** After this long, the rest of a batch is returned to the queue, in case another process is idle. */
const MAX_BATCH_MS = 200;

/** Scans the batches that a process of the pool is sent. */
export class BatchServer {
  readonly #runner: FileRunner;
  #builder: ReportBuilder = new ReportBuilder();

  constructor(session: Session) {
    this.#runner = new FileRunner(session, {
      done: (results) => this.#builder.add(results),
      needsPool: () => {},
    });
  }

  async run(tasks: readonly Task[]): Promise<PoolResponse> {
    const deadline = performance.now() + MAX_BATCH_MS;
    const returned: Task[] = [];
    this.#builder = new ReportBuilder();

    for (const [index, task] of tasks.entries()) {
      if (index > 0 && performance.now() > deadline) {
        returned.push(task);
        continue;
      }

      const size = await this.#runner.push(task, tasks.length > 1 ? LARGE_BYTES : undefined);
      if (size !== undefined) returned.push({ ...task, size });
    }

    await this.#runner.drain();
    return { type: "done", report: this.#builder.report(), returned };
  }
}
