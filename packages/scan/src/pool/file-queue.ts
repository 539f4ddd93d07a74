import type { FileInput } from "../options/scan-options.js";
import { LARGE_BYTES, type Task } from "./messages.js";

/** How many files are listed ahead of the scan. */
const LOOKAHEAD = 2048;

const MAX_BATCH = 256;
const MAX_RISKY_BATCH = 32;

/** The files that are waiting to be scanned. */
export class FileQueue {
  readonly #source: Iterator<FileInput>;
  /** Files that are small or not yet opened. The next is at the end. */
  #ordinary: Task[] = [];
  /** Small files that the main process must not scan. */
  readonly #risky: Task[] = [];
  /** Files that each get their own batch. The largest is at the end, so that it starts first. */
  readonly #runAlone: Task[] = [];

  constructor(files: Iterable<FileInput>) {
    this.#source = files[Symbol.iterator]();
  }

  /** How many files are waiting, as far as they have been listed. */
  get size(): number {
    this.#refill();
    return this.#ordinary.length + this.#risky.length + this.#runAlone.length;
  }

  get largeOrRiskyCount(): number {
    return this.#risky.length + this.#runAlone.length;
  }

  /** Whether a file that needs its own batch is waiting. */
  get hasLarge(): boolean {
    return this.#runAlone.length > 0;
  }

  *takeAll(): Generator<Task> {
    while (this.size > 0) yield* this.takeBatch(1);
  }

  put(task: Task): void {
    const { size = 0, isRisky, isSuspect } = task;
    if (!isSuspect && size <= LARGE_BYTES) {
      (isRisky ? this.#risky : this.#ordinary).push(task);
      return;
    }

    const larger = this.#runAlone.findIndex((other) => (other.size ?? 0) > size);
    this.#runAlone.splice(larger === -1 ? this.#runAlone.length : larger, 0, task);
  }

  /** The next file that the main process may take. */
  takeSafe(): Task | undefined {
    const large = this.#runAlone.findLastIndex((task) => !task.isRisky);
    if (large !== -1) return this.#runAlone.splice(large, 1)[0];

    // Pause the main process while many risky files wait, so that it does not add more.
    if (this.#risky.length >= LOOKAHEAD) return undefined;
    this.#refill();
    return this.#ordinary.pop();
  }

  /** The next batch for one of `jobs` processes. Batches shrink toward the end, so that all finish together. */
  takeBatch(jobs: number): Task[] {
    const runAlone = this.#runAlone.pop();
    if (runAlone) return [runAlone];

    this.#refill();
    const [tasks, max] =
      this.#risky.length > 0 ? [this.#risky, MAX_RISKY_BATCH] : [this.#ordinary, MAX_BATCH];
    const count = Math.min(max, Math.ceil(tasks.length / (jobs * 3)));
    return tasks.splice(tasks.length - count).reverse();
  }

  #refill(): void {
    if (this.#ordinary.length >= LOOKAHEAD / 2) return;

    const fresh: Task[] = [];
    for (let step = this.#source.next(); !step.done; step = this.#source.next()) {
      if (fresh.push(step.value) >= LOOKAHEAD) break;
    }
    if (fresh.length > 0) this.#ordinary = [...fresh.reverse(), ...this.#ordinary];
  }
}
