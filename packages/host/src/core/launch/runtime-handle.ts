import type { LogEntry } from "../api/host-options.js";
import type { HostFailure } from "../policy/host-failure.js";
import type { ProcessHandle } from "../policy/platform.js";
import type { Runtime } from "../runtime/runtime.js";

/** One load of a plugin, as the place where it runs sees it. */
export interface RuntimeListener {
  printed(line: string, level: LogEntry["level"]): void;
  /** Masks the plugin's secret parameters. */
  redact(text: string): string;
  /** Its process is lost. In a shared process, that may be another plugin's fault. */
  crashed(reason: HostFailure, isAtFault: boolean): void;
  /** Its process may be stuck, so new calls must go to another. */
  replace(): void;
  /** Whether it has calls in flight. */
  isBusy(): boolean;
  /** Puts a time limit on the wait for an answer from the plugin. */
  guard(answer: Promise<unknown>): Promise<unknown>;
}

/** The place where a plugin's code runs: this process or another. */
export interface RuntimeHandle {
  readonly process?: Pick<ProcessHandle, "pid" | "memory">;
  load(): Promise<Runtime>;
  /** Is told that a call has waited for this many milliseconds. Gives the id of another plugin that is to blame. */
  timedOut?(waited: number): string | undefined;
  /** Ends it, and resolves when it is gone. */
  close(): Promise<void>;
}
