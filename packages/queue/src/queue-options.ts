import type { Host } from "@partwise/host";
import type { ScannerChoice, ScanOptions } from "@partwise/scan";

/** One machine's plugins and scan settings. They are not sent through Redis, so each machine creates its own. */
export interface QueueEngine extends Pick<ScanOptions, "pool"> {
  /** The host that provides this machine's extractors and scanners. */
  readonly host: Host;
  /** The scanner that finds secrets in names and messages. */
  readonly maskWith: string;
  /** What each plugin was configured with, by its id. The two sides compare hashes of it. */
  readonly parameters?: Readonly<Record<string, unknown>> | undefined;
  /** Turns scanners' ids into their configured instances. The default is one instance of each. */
  readonly instancesOf?: ((ids: readonly string[]) => readonly ScannerChoice[]) | undefined;
}

/** The options of `scanOnQueue`. */
export interface ScanOnQueueOptions
  extends Pick<ScanOptions, "ignore" | "allow" | "limits" | "cwd" | "onProgress"> {
  /** A `redis:` or `rediss:` URL. */
  readonly url: string;
  /** The ids of the scanners to run. */
  readonly use: readonly string[];
  /** Receives messages for the user that are not in the report, such as a worker's refusal. */
  readonly log?: ((message: string) => void) | undefined;
}

/** The options of `serveQueue`. */
export interface ServeQueueOptions {
  /** A `redis:` or `rediss:` URL. */
  readonly url: string;
  /** The only folders that files are read from. */
  readonly roots: readonly string[];
  /** Stops the worker, once its current batch is done. */
  readonly signal: AbortSignal;
  /** Receives a line for each scan, failure and loss of Redis. */
  readonly log?: ((message: string) => void) | undefined;
}
