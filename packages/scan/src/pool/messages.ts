import type { Report } from "@partwise/contracts";
import type { FileInput, ScanOptions } from "../options/scan-options.js";

/** A file above this size is a task of its own, so that no small file waits behind it. */
export const LARGE_BYTES = 4 * 1024 * 1024;

/** How often a scan process shows that it is not stuck. */
export const HEARTBEAT_MS = 200;

/** A file, and what has been learnt about it. */
export interface Task extends FileInput {
  readonly size?: number;
  /** It needs an extractor, or was in a batch that died, so it is kept from the main process. */
  readonly isRisky?: boolean;
  /** It was in a batch that died, and goes alone to see whether it is to blame. */
  readonly isSuspect?: boolean;
}

/** What a scan process is told. */
export type PoolRequest =
  | { readonly type: "start"; readonly options: Pick<ScanOptions, "use" | "limits" | "allow" | "cwd"> }
  | { readonly type: "batch"; readonly tasks: readonly Task[] }
  | { readonly type: "finish" };

/** What it answers. `returned` are the tasks of a batch that it left for another turn. */
export type PoolResponse =
  | { readonly type: "ready" | "alive" }
  | { readonly type: "done"; readonly report: Report; readonly returned: readonly Task[] }
  | { readonly type: "refused"; readonly message: string; readonly code: unknown };
