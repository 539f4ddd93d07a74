import type { Report } from "@partwise/contracts";
import type { FileInput, ScanOptions } from "../options/scan-options.js";

/** A file above this size gets its own batch, so that no small file waits behind it. */
export const LARGE_BYTES = 4 * 1024 * 1024;

/** How often a scan process shows that it is not stuck. */
export const HEARTBEAT_MS = 200;

/** A file to scan, and what is known about it so far. */
export interface Task extends FileInput {
  readonly size?: number;
  /** The main process must not scan it, because it needs an extractor or its scan process died. */
  readonly isRisky?: boolean;
  /** Its scan process died, so it is retried alone to see whether it was the cause. */
  readonly isSuspect?: boolean;
}

/** A message from the main process to a scan process. */
export type PoolRequest =
  | { readonly type: "start"; readonly options: Pick<ScanOptions, "use" | "limits" | "allow" | "cwd"> }
  | { readonly type: "batch"; readonly tasks: readonly Task[] }
  | { readonly type: "finish" };

/** A message from a scan process. `returned` lists the tasks that it did not scan, to be queued again. */
export type PoolResponse =
  | { readonly type: "ready" | "alive" }
  | { readonly type: "done"; readonly report: Report; readonly returned: readonly Task[] }
  | { readonly type: "refused"; readonly message: string; readonly code: unknown };
