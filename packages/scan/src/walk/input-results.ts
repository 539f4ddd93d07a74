import type { Finding, Problem } from "@partwise/contracts";
import { PluginError } from "@partwise/host";
import { isProcessFailure } from "@partwise/internal";
import { problemFrom } from "../report/problem-from.js";

/** Gathers the results of one input. They count only once the input is done, so it can be started over. */
export class InputResults {
  readonly findings: Set<Finding> = new Set();
  readonly problems: Problem[] = [];
  readonly summary = { inputs: 0, parts: 0, bytes: 0, ignored: 0, suppressed: 0 };
  /** Whether a plugin's process broke down, which may have been another input's doing. */
  pluginProcessFailed = false;

  readonly #signal: AbortSignal | undefined;

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  /** Records a failure as a problem, unless it ends the walk. */
  recordError(error: unknown, path: readonly string[], plugin?: string): void {
    this.#signal?.throwIfAborted();
    if (error instanceof NeedsPoolError) throw error;

    if (error instanceof PluginError) {
      if (error.code === "invalid-parameters" || error.code === "disposed") throw error;
      this.pluginProcessFailed ||= error.stage === "call" && isProcessFailure(error.code);
    }
    this.problems.push(problemFrom(error, path, plugin));
  }

  /** A scanner that cannot start fails on every part, so that is a problem of the scan and not of one part. */
  recordScannerError(error: unknown, path: readonly string[], plugin: string): void {
    const cannotStart = error instanceof PluginError && error.stage !== "call";
    if (cannotStart && this.problems.some((known) => known.plugin === plugin && known.path.length === 0))
      return;

    this.recordError(error, cannotStart ? [] : path, plugin);
  }
}

/** Ends the walk through an input that another process has to take. */
export class NeedsPoolError extends Error {}
