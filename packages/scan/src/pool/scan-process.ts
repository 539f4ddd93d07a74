import { type ChildProcess, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import type { PoolOptions } from "../options/scan-options.js";
import { HEARTBEAT_MS, type PoolRequest, type PoolResponse, type Task } from "./messages.js";

/** Some format libraries unpack a whole stream in memory, so only a process limit stops a decompression bomb. */
const MAX_RESIDENT_MIB = 2048;

/** A start may be slow on a busy machine, however short the timeout is. */
const MIN_START_MS = 30_000;

/** What a scan process tells the pool. */
interface ProcessListener {
  onResponse(response: PoolResponse): void;
  /** The process has exited. `reason` completes the sentence "the process that was scanning it ...". */
  onExit(reason: string): void;
}

/** One process of the pool. It is ended if it stops answering or takes too much memory. */
export class ScanProcess {
  /** The batches that were sent and are not done yet. The process is working on the first. */
  readonly batches: (readonly Task[])[] = [];
  isReady = false;

  readonly #child: ChildProcess;
  readonly #timeout: number;
  readonly #watchdog: NodeJS.Timeout;
  #silentMs = 0;
  #reason: string | undefined;

  constructor({ command, timeout = 30_000 }: PoolOptions, listener: ProcessListener) {
    this.#timeout = Math.max(timeout, HEARTBEAT_MS * 5);

    const { file, args, env } = command;
    this.#child = spawn(file, args, {
      env: { ...process.env, ...runAsNode(file), ...env },
      stdio: ["ignore", 2, 2, "ipc"],
      serialization: "advanced",
      windowsHide: true,
    });
    this.#watchdog = setInterval(() => this.#checkHealth(), HEARTBEAT_MS);

    this.#child.on("message", (response: PoolResponse) => {
      this.#silentMs = 0;
      this.isReady ||= response.type === "ready";
      if (response.type !== "alive") listener.onResponse(response);
    });
    this.#child.on("error", (error) => this.stop(`failed (${error.message})`));
    this.#child.on("close", (code, signal) => {
      clearInterval(this.#watchdog);
      listener.onExit(this.#reason ?? (signal ? `was killed by ${signal}` : `exited with code ${code}`));
    });
  }

  send(request: PoolRequest): void {
    if (request.type === "batch") this.batches.push(request.tasks);
    // A send fails only if the process is exiting, which the "close" handler reports.
    this.#child.send?.(request, () => {});
  }

  stop(reason = "was stopped"): void {
    this.#reason ??= reason;
    clearInterval(this.#watchdog);
    // One that failed to start has no id, and Node may then signal the whole process group.
    if (this.#child.pid !== undefined) this.#child.kill("SIGKILL");
  }

  #checkHealth(): void {
    this.#silentMs += HEARTBEAT_MS;
    const limit = this.isReady ? this.#timeout : Math.max(this.#timeout, MIN_START_MS);

    if (this.#silentMs > limit)
      this.stop(`was stuck for ${limit / 1000} s; raise the timeout if the file is just slow`);
    else if (residentMib(this.#child.pid) > MAX_RESIDENT_MIB)
      this.stop(`took more than ${MAX_RESIDENT_MIB} MiB`);
  }
}

/** Without this, Electron's own program would open the application again. */
function runAsNode(file: string): NodeJS.ProcessEnv {
  return process.versions.electron && file === process.execPath ? { ELECTRON_RUN_AS_NODE: "1" } : {};
}

/** Known on Linux only. */
function residentMib(pid: number | undefined): number {
  try {
    return Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "latin1"))?.[1]) / 1024;
  } catch {
    return 0;
  }
}
