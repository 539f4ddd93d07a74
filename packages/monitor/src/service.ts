import type { CheckResult, CheckStatus, Metric } from "@partwise/contracts";

/** What to check, and how often. Times are in seconds. */
export interface ServiceDefinition {
  /** The name to show: one line of up to 200 characters. */
  readonly name: string;
  /** The id of a check plugin, or `"id@range"`. */
  readonly check: string;
  /** The check plugin's parameters. */
  readonly parameters?: Readonly<Record<string, unknown>> | undefined;
  /** From 1 to 86,400. The default is 60. */
  readonly interval?: number | undefined;
  /** Further failed runs before a problem is confirmed. The default is 2. */
  readonly retries?: number | undefined;
  /** The wait before each of those. The default is 10, or the interval if that is less. */
  readonly retryInterval?: number | undefined;
  /** The longest that one run may take. The default is the host's timeout. */
  readonly timeout?: number | undefined;
}

/** A service's current state. Times are in ISO 8601. */
export interface ServiceState {
  /** Of the last run; `"pending"` before the first. */
  readonly status: CheckStatus | "pending";
  /** The last run's message; empty before the first. */
  readonly message: string;
  /** The last run's longer output, if any. */
  readonly details?: string | undefined;
  /** What the last run measured. */
  readonly metrics: readonly Metric[];
  /** The hard state. While it differs from `status`, the problem is soft and is being retried. */
  readonly confirmedStatus: CheckStatus | "pending";
  /** The failed runs of a soft problem so far. */
  readonly attempts: number;
  /** When the last run ended. */
  readonly checkedAt?: string | undefined;
  /** When `status` last changed. */
  readonly since?: string | undefined;
  /** Set once a user acknowledges the problem: nothing is sent until it recovers or turns critical. */
  readonly acknowledged?: { readonly at: string; readonly note: string } | undefined;
  /** Nothing is sent before this time. A change that still holds then is sent. */
  readonly silencedUntil?: string | undefined;
  /** Set while the plugin is missing or broken, or no longer accepts the parameters. */
  readonly fault?: string | undefined;
}

/** A service and its state, with its secrets hidden. */
export interface Service extends ServiceDefinition {
  /** Identifies the service, also across restarts. */
  readonly id: string;
  /** A service from the config cannot be changed or removed. */
  readonly source: "api" | "config";
  /** Each secret is replaced by text that starts with `partwise:stored:`. Send that back to keep the secret. */
  readonly parameters: Readonly<Record<string, unknown>>;
  /** Seconds between runs. */
  readonly interval: number;
  /** Further failed runs before a problem is confirmed. */
  readonly retries: number;
  /** Its current state. */
  readonly state: ServiceState;
  /** Whether a run is in progress or waiting for a free slot. */
  readonly isRunning: boolean;
}

/** One run. */
export interface Sample extends Pick<CheckResult, "status" | "message"> {
  /** When the run ended, in ISO 8601. */
  readonly at: string;
  /** What the run measured, without thresholds. */
  readonly metrics: readonly Pick<Metric, "name" | "value" | "unit">[];
}

/** Something that happened to a service. */
export interface ServiceEvent {
  /** When it happened, in ISO 8601. */
  readonly at: string;
  /** `"state"` is a confirmed change. */
  readonly kind: "state" | "acknowledged" | "silenced" | "notified" | "undelivered";
  /** The new status, for a change of state or a notification of one. */
  readonly status?: CheckStatus | undefined;
  /** What happened, or the check's message for a change of state. */
  readonly message: string;
}

/** A service's past. */
export interface ServiceHistory {
  /** The oldest first. More than 500 are reduced to the worst sample of each time span. */
  readonly samples: readonly Sample[];
  /** The newest first, and at most 200. */
  readonly events: readonly ServiceEvent[];
}
