import type { Finding, Problem } from "@partwise/contracts";
import { PluginError } from "@partwise/host";
import { isProcessFailure } from "@partwise/internal";
import { problemFrom } from "../report/problem-from.js";

/** The results of one input. They join the report only when the input is done, so that it can be retried. */
export class InputResults {
  readonly findings: Set<Finding> = new Set();
  readonly problems: Problem[] = [];
  readonly summary = { inputs: 0, parts: 0, bytes: 0, ignored: 0, suppressed: 0 };
  /** Whether a plugin's process failed. Another input may have caused that. */
  pluginProcessFailed = false;

  readonly #signal: AbortSignal | undefined;

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  /** Records an error as a problem. Errors that must stop the walk are thrown again. */
  recordError(error: unknown, path: readonly string[], plugin?: string): void {
    this.#signal?.throwIfAborted();
    if (error instanceof NeedsPoolError) throw error;

    if (error instanceof PluginError) {
      if (error.code === "invalid-parameters" || error.code === "disposed") throw error;
      this.pluginProcessFailed ||= error.stage === "call" && isProcessFailure(error.code);
    }
    this.problems.push(problemFrom(error, path, plugin));
  }

  /** A scanner that cannot start fails on every part, so it is reported once, with no path. */
  recordScannerError(error: unknown, path: readonly string[], plugin: string): void {
    const cannotStart = error instanceof PluginError && error.stage !== "call";
    if (cannotStart && this.problems.some((known) => known.plugin === plugin && known.path.length === 0))
      return;

    this.recordError(error, cannotStart ? [] : path, plugin);
  }
}

/** Stops the walk of an input that needs an extractor, so that a pool process can scan it instead. */
export class NeedsPoolError extends Error {}
