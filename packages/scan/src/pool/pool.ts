import type { PoolOptions } from "../options/scan-options.js";
import type { Tally } from "../report/report-builder.js";
import type { Backlog } from "./file-queue.js";
import type { Answer, Order, Task } from "./messages.js";
import { ScanProcess } from "./scan-process.js";

/** The other processes of a scan. They take batches from the backlog, and one that dies costs one file. */
export class Pool {
  /** Why the scan must end, such as parameters that a plugin refused. */
  failure: Error | undefined;
  /** Set when a process could not even start. No more are tried, and the main process does the work. */
  isBroken = false;

  readonly #options: PoolOptions & { readonly jobs: number };
  readonly #start: Order;
  readonly #backlog: Backlog;
  readonly #tally: Tally;
  readonly #processes: Set<ScanProcess> = new Set();
  #isFinishing = false;
  #onNews: (() => void) | undefined;

  constructor(
    options: PoolOptions & { readonly jobs: number },
    start: Order,
    backlog: Backlog,
    tally: Tally,
  ) {
    this.#options = options;
    this.#start = start;
    this.#backlog = backlog;
    this.#tally = tally;
  }

  get size(): number {
    return this.#processes.size;
  }

  /** How many processes have work. */
  get busy(): number {
    let count = 0;
    for (const one of this.#processes) count += Math.min(1, one.batches.length);
    return count;
  }

  /** The name of a file that is being worked on. */
  get current(): string | undefined {
    const working = [...this.#processes].find((one) => one.batches.length > 0);
    return working?.batches[0]?.[0]?.name;
  }

  /** Starts processes until there are this many, and gives work to those that are ready for some. */
  staff(wanted: number): void {
    while (this.#processes.size < wanted && !this.isBroken) this.#spawn();
    for (const one of this.#processes) this.#feed(one);
  }

  /** Resolves when a process has answered or ended, or after a while, so that the caller can look up. */
  news(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, 100);
      this.#onNews = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** Lets the processes dispose their plugins. One that has not got as far as starting has none. */
  async finish(): Promise<void> {
    this.#isFinishing = true;
    for (const one of this.#processes) {
      if (one.isReady) one.send({ type: "finish" });
      else this.#dismiss(one);
    }
    while (this.#processes.size > 0) await this.news();
  }

  stop(): void {
    for (const one of this.#processes) this.#dismiss(one);
  }

  #spawn(): void {
    let one: ScanProcess;
    try {
      one = new ScanProcess(this.#options, {
        answered: (answer) => this.#answered(one, answer),
        ended: (reason) => this.#ended(one, reason),
      });
    } catch {
      // Node throws for some failures to start, such as a lack of memory, and emits the others.
      this.isBroken = true;
      return;
    }

    this.#processes.add(one);
    one.send(this.#start);
  }

  /** A second batch waits in its queue, so that it is never idle; but nothing waits behind a large file. */
  #feed(one: ScanProcess): void {
    while (one.isReady && !this.#isFinishing) {
      const [current, queued] = one.batches;
      if (queued) return;
      if (current && (current.length === 1 || this.#backlog.specialCount > 0)) return;

      const tasks = this.#backlog.takeBatch(this.#options.jobs);
      if (tasks.length === 0) return;
      one.send({ type: "batch", tasks });
    }
  }

  #answered(one: ScanProcess, answer: Answer): void {
    if (!this.#processes.has(one)) return;

    if (answer.type === "refused")
      this.failure ??= Object.assign(new Error(answer.message), { code: answer.code });
    if (answer.type === "done") {
      one.batches.shift();
      this.#tally.add(answer.report);
      for (const task of answer.returned) this.#backlog.put(task);
      if (this.#isFinishing) one.stop();
    }

    if (!this.failure) this.#feed(one);
    this.#onNews?.();
  }

  #ended(one: ScanProcess, reason: string): void {
    if (!this.#processes.delete(one)) return;
    this.isBroken ||= !one.isReady;

    const [current = [], queued = []] = one.batches;
    for (const task of queued) this.#backlog.put(task);

    for (const task of current) this.#blame(task, reason);
    this.#onNews?.();
  }

  /** The second death alone is believed: the first may have been someone's kill, or the machine's. */
  #blame(task: Task, reason: string): void {
    if (!task.isSuspect) {
      this.#backlog.put({ ...task, isRisky: true, isSuspect: true });
      return;
    }

    const message = `the process that was scanning it ${reason}`;
    this.#tally.addProblems([{ code: "plugin-failed", path: [task.name], message }]);
  }

  #dismiss(one: ScanProcess): void {
    this.#processes.delete(one);
    one.stop();
  }
}
