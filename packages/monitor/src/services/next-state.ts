import type { CheckResult, CheckStatus } from "@partwise/contracts";
import type { ServiceState } from "../service.js";

/** A state, and what the notifiers were last told. */
export interface TrackedState extends ServiceState {
  readonly announced?: CheckStatus | undefined;
}

/** A run's result. `fault` is set when the plugin failed, and not the thing that it checks. */
export interface Outcome extends CheckResult {
  readonly fault?: string | undefined;
}

export const PENDING: TrackedState = {
  status: "pending",
  confirmedStatus: "pending",
  message: "",
  metrics: [],
  attempts: 0,
};

/** The state after one more run. The notifiers are to be told when `announced` changes. */
export function nextState(state: TrackedState, outcome: Outcome, retries: number, at: string): TrackedState {
  const { status, message, details, metrics = [], fault } = outcome;

  // Only the first step away from ok is retried. One problem turning into another counts at once.
  const wasOk = state.confirmedStatus === "ok" || state.confirmedStatus === "pending";
  const isSoft = status !== "ok" && wasOk && state.attempts < retries;
  const confirmedStatus = isSoft ? state.confirmedStatus : status;

  const hasEscalated = status === "critical" && state.status !== "critical";
  const acknowledged = status === "ok" || hasEscalated ? undefined : state.acknowledged;
  const silencedUntil =
    state.silencedUntil !== undefined && state.silencedUntil > at ? state.silencedUntil : undefined;

  const isSuppressed = isSoft || acknowledged !== undefined || silencedUntil !== undefined;
  return {
    status,
    message,
    details,
    metrics,
    confirmedStatus,
    attempts: isSoft ? state.attempts + 1 : 0,
    checkedAt: at,
    since: status === state.status ? state.since : at,
    acknowledged,
    silencedUntil,
    fault,
    announced: isSuppressed ? state.announced : status,
  };
}

/** Whether this change needs a notification. A new service that is ok needs none. */
export function shouldNotify(before: TrackedState, after: TrackedState): boolean {
  return (before.announced ?? "ok") !== (after.announced ?? "ok");
}
