import { hash } from "node:crypto";
import type { ServiceState } from "../service.js";
import type { Definition } from "../services/definition.js";

/** At the start, services that are overdue are spread this far apart, within their interval. */
const START_SPACING_MS = 10;

/** A service's offset in its interval, from 0 to 1. It comes from the id, so a restart keeps it. */
export function phaseOf(id: string): number {
  return hash("sha256", id, "buffer").readUInt32BE() / 2 ** 32;
}

/** When to run next, after a run that began at `started`. Run times are fixed, and missed ones are skipped. */
export function nextDue(
  { interval, retryInterval }: Definition,
  state: ServiceState,
  phase: number,
  started: number,
  now: number,
): number {
  if (state.attempts > 0) return now + (retryInterval ?? Math.min(10, interval)) * 1000;

  const period = interval * 1000;
  const earliest = Math.max(now, Math.min(started, now) + period / 2);
  return nextTick(period, phase, earliest);
}

/** When to run first, when the monitor starts with `count` services. */
export function firstDue(
  definition: Definition,
  state: ServiceState,
  phase: number,
  count: number,
  now: number,
): number {
  const period = definition.interval * 1000;
  const last = Date.parse(state.checkedAt ?? "");

  const isFresh = now - last < period && state.attempts === 0 && !state.fault;
  if (isFresh) return nextDue(definition, state, phase, last, now);

  const spread = count * START_SPACING_MS;
  return spread < period ? now + phase * spread : nextTick(period, phase, now);
}

function nextTick(period: number, phase: number, earliest: number): number {
  return (Math.ceil(earliest / period - phase) + phase) * period;
}
