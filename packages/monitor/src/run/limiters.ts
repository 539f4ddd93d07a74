import pLimit from "p-limit";

/** One crash can fail hundreds of runs, and a process for each at once would exhaust the machine. */
const OWN_PROCESSES = 8;

/** Runs the work once a slot is free. */
type Limiter = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** The limits on how many runs happen at once. */
export interface Limiters {
  readonly checks: Limiter;
  /** Retries, each in its own process, after a shared process failed. */
  readonly retries: Limiter;
  /** Services known to break their process. They have their own limit, so they never delay a retry. */
  readonly quarantined: Limiter;
}

/** Creates the limiters of one monitor. */
export function createLimiters(concurrency: number): Limiters {
  return { checks: pLimit(concurrency), retries: pLimit(OWN_PROCESSES), quarantined: pLimit(OWN_PROCESSES) };
}
