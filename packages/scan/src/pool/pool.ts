import type { PoolOptions } from "../options/scan-options.js";
import type { ReportBuilder } from "../report/report-builder.js";
import type { FileQueue } from "./file-queue.js";
import type { PoolRequest, PoolResponse, Task } from "./messages.js";
import { ScanProcess } from "./scan-process.js";

type Options = PoolOptions & { readonly jobs: number };

/** The child processes of a scan. It starts them, sends them batches from the queue, and handles their exits. */
export class Pool {
  /** Why the scan must end, such as parameters that a plugin refused. */
  failure: Error | undefined;
  /** Set when a process could not even start. No more are started, and the main process does the work. */
  cannotStart = false;

  readonly #options: Options;
  readonly #startRequest: PoolRequest;
  readonly #queue: FileQueue;
  readonly #builder: ReportBuilder;
  readonly #processes: Set<ScanProcess> = new Set();
  #isFinishing = false;
  #onChange: (() => void) | undefined;

  constructor(options: Options, startRequest: PoolRequest, queue: FileQueue, builder: ReportBuilder) {
    this.#options = options;
    this.#startRequest = startRequest;
    this.#queue = queue;
    this.#builder = builder;
  }

  get size(): number {
    return this.#processes.size;
  }

  /** How many processes have work. */
  get busy(): number {
    let count = 0;
    for (const child of this.#processes) count += Math.min(1, child.batches.length);
    return count;
  }

  /** The name of a file that is being worked on. */
  get current(): string | undefined {
    const working = [...this.#processes].find((child) => child.batches.length > 0);
    return working?.batches[0]?.[0]?.name;
  }

  /** Starts processes until there are this many, and gives work to those that are ready for some. */
  scaleTo(wanted: number): void {
    while (this.#processes.size < wanted && !this.cannotStart) this.#spawn();
    for (const child of this.#processes) this.#sendBatches(child);
  }

  /** Resolves when a process responds or exits, or after 100 ms so that the caller can report progress. */
  waitForChange(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, 100);
      this.#onChange = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** Asks the processes to dispose their plugins, and waits until all are gone. One that is not ready is killed. */
  async finish(): Promise<void> {
    this.#isFinishing = true;
    for (const child of this.#processes) {
      if (child.isReady) child.send({ type: "finish" });
      else this.#kill(child);
    }
    while (this.#processes.size > 0) await this.waitForChange();
  }

  stop(): void {
    for (const child of this.#processes) this.#kill(child);
  }

  #spawn(): void {
    let child: ScanProcess;
    try {
      child = new ScanProcess(this.#options, {
        onResponse: (response) => this.#onResponse(child, response),
        onExit: (reason) => this.#onExit(child, reason),
      });
    } catch {
      // Node throws for some failures to start, such as a lack of memory, and emits the others.
      this.cannotStart = true;
      return;
    }

    this.#processes.add(child);
    child.send(this.#startRequest);
  }

  /** Sends up to two batches, so that the process is never idle. No batch is queued behind a single file. */
  #sendBatches(child: ScanProcess): void {
    while (child.isReady && !this.#isFinishing) {
      const [current, queued] = child.batches;
      if (queued) return;
      if (current && (current.length === 1 || this.#queue.largeOrRiskyCount > 0)) return;

      const tasks = this.#queue.takeBatch(this.#options.jobs);
      if (tasks.length === 0) return;
      child.send({ type: "batch", tasks });
    }
  }

  #onResponse(child: ScanProcess, response: PoolResponse): void {
    if (!this.#processes.has(child)) return;

    if (response.type === "refused")
      this.failure ??= Object.assign(new Error(response.message), { code: response.code });
    if (response.type === "done") {
      child.batches.shift();
      this.#builder.add(response.report);
      for (const task of response.returned) this.#queue.put(task);
      if (this.#isFinishing) child.stop();
    }

    if (!this.failure) this.#sendBatches(child);
    this.#onChange?.();
  }

  #onExit(child: ScanProcess, reason: string): void {
    if (!this.#processes.delete(child)) return;
    this.cannotStart ||= !child.isReady;

    const [current = [], queued = []] = child.batches;
    for (const task of queued) this.#queue.put(task);

    for (const task of current) this.#retryOrReport(task, reason);
    this.#onChange?.();
  }

  /** If a scan process dies, its files are retried one by one. A file is reported only if it fails again. */
  #retryOrReport(task: Task, reason: string): void {
    if (!task.isSuspect) {
      this.#queue.put({ ...task, isRisky: true, isSuspect: true });
      return;
    }

    const message = `the process that was scanning it ${reason}`;
    this.#builder.addProblems([{ code: "plugin-failed", path: [task.name], message }]);
  }

  #kill(child: ScanProcess): void {
    this.#processes.delete(child);
    child.stop();
  }
}
