import { availableParallelism } from "node:os";
import type { FileInput, PoolOptions, ScanOptions } from "../options/scan-options.js";
import type { ReportBuilder } from "../report/report-builder.js";
import { FileRunner, scanInThisProcess } from "../walk/file-runner.js";
import type { Session } from "../walk/input-walk.js";
import { FileQueue } from "./file-queue.js";
import type { Pool } from "./pool.js";

/** Starting a process costs about as much as scanning this many small files, or this many milliseconds. */
const STARTUP_COST_FILES = 1000;
const STARTUP_COST_MS = 150;

const HUGE_BYTES = 32 * 1024 * 1024;
const WARM_UP_MS = 1500;

/** How often the main process resizes the pool while it is scanning. */
const SCALE_INTERVAL_MS = 5;

type Options = ScanOptions & { readonly pool: PoolOptions };

/**
 * Scans files with a pool of processes, which start only when there is enough work. The main process scans plain
 * files. Files that need an extractor go to the pool, so that a format library cannot crash or hang the scan.
 */
export class PooledScan {
  readonly #session: Session;
  readonly #options: Options;
  readonly #queue: FileQueue;
  readonly #builder: ReportBuilder;
  readonly #jobs: number;
  readonly #started: number = performance.now();
  #pool: Pool | undefined;

  constructor(session: Session, files: Iterable<FileInput>, builder: ReportBuilder, options: Options) {
    // With isolated plugins, each scan process keeps a second one busy.
    const cores = availableParallelism();
    const { jobs = session.router.hasIsolated ? Math.ceil(cores / 2) : cores } = options.pool;
    if (!Number.isInteger(jobs) || jobs < 1)
      throw new RangeError(`"jobs" must be a whole number from 1, got ${jobs}`);

    this.#jobs = jobs;
    this.#session = session;
    this.#options = options;
    this.#queue = new FileQueue(files);
    this.#builder = builder;
  }

  async run(): Promise<void> {
    const queue = this.#queue;
    const { keepsMainFree } = this.#options.pool;
    const runner = new FileRunner(
      { ...this.#session, leavesContainersToPool: true },
      {
        done: (results) => this.#builder.add(results),
        needsPool: (file, size) => queue.put({ ...file, size, isRisky: true }),
      },
    );
    let scaledAt = Number.NEGATIVE_INFINITY;

    try {
      while (!this.#pool?.failure) {
        const mayScanHere = !keepsMainFree && (this.#pool?.busy ?? 0) < this.#jobs;
        const task = mayScanHere ? queue.takeSafe() : undefined;
        if (!task) {
          await runner.drain();
          if (await this.#waitForPool()) continue;
          break;
        }

        if (performance.now() - scaledAt > SCALE_INTERVAL_MS) {
          await this.#scaleTo(this.#wantedPoolSize());
          scaledAt = performance.now();
        }
        await this.#scanFile(runner, task);
      }

      await runner.drain();
      if (this.#pool?.failure) throw this.#pool.failure;
      await this.#pool?.finish();
    } finally {
      this.#pool?.stop();
    }
  }

  /** A huge file blocks the main process for a long time, so the pool is scaled up before it is scanned. */
  async #scanFile(runner: FileRunner, task: FileInput): Promise<void> {
    if ((await runner.push(task, HUGE_BYTES)) === undefined) return;

    await this.#scaleTo(Math.min(this.#jobs - 1, this.#queue.size));
    await runner.push(task);
  }

  /** Waits when the main process has no file that it may scan. Returns whether the scan continues. */
  async #waitForPool(): Promise<boolean> {
    const waiting = this.#queue.size;
    const busy = this.#pool?.busy ?? 0;
    if (waiting === 0 && busy === 0) return false;

    if (this.#pool?.cannotStart && this.#pool.size === 0) {
      await scanInThisProcess(this.#session, this.#queue.takeAll(), this.#builder);
      return false;
    }

    const isSlow =
      performance.now() - this.#started > STARTUP_COST_MS ||
      waiting > STARTUP_COST_FILES ||
      this.#queue.hasLarge;
    await this.#scaleTo(Math.min(isSlow ? this.#jobs : 1, busy + waiting));
    await this.#pool?.waitForChange();
    await this.#session.yielder.pause(this.#pool?.current ?? "");
    return true;
  }

  #wantedPoolSize(): number {
    const { size, largeOrRiskyCount } = this.#queue;
    const age = performance.now() - this.#started;
    const wanted = Math.max(Math.floor(size / STARTUP_COST_FILES), Math.floor(age / STARTUP_COST_MS) * 4);

    // At first V8's compiler threads keep one core busy, so leave that core free.
    const isWarmingUp = this.#options.pool.jobs === undefined && age < WARM_UP_MS;
    const processes = Math.min(wanted, this.#jobs - (isWarmingUp ? 2 : 1));
    return Math.min(this.#jobs - 1, size, Math.max(processes, Math.min(1, largeOrRiskyCount)));
  }

  async #scaleTo(wanted: number): Promise<void> {
    if (wanted > 0 && !this.#pool) {
      const { use, limits, allow, pool } = this.#options;
      const { Pool } = await import("./pool.js");
      this.#pool = new Pool(
        { ...pool, jobs: this.#jobs },
        { type: "start", options: { use, limits, allow, cwd: this.#session.cwd } },
        this.#queue,
        this.#builder,
      );
    }
    this.#pool?.scaleTo(wanted);
  }
}
