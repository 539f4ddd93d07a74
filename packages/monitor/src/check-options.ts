import type { MonitorOptions } from "./monitor.js";
import { invalidField } from "./monitor-error.js";

/** Refuses options that make no sense, before the database is touched. */
export function checkOptions({ notifiers = [], retentionDays, concurrency }: MonitorOptions): void {
  if (retentionDays !== undefined && !(Number.isFinite(retentionDays) && retentionDays > 0)) {
    throw invalidField("retentionDays", "must be a number above 0");
  }
  if (concurrency !== undefined && !(Number.isInteger(concurrency) && concurrency > 0)) {
    throw invalidField("concurrency", "must be a whole number above 0");
  }

  const names = notifiers.map(({ name }) => name);
  const duplicate = names.find((name, index) => names.indexOf(name) < index);
  if (duplicate !== undefined)
    throw invalidField("notifiers", `has two that are named "${duplicate}"; rename one`);
}
