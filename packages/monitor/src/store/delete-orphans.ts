import type { Store } from "./store.js";

/**
 * Deletes data older than `before` of services and notifiers that are no longer configured. Newer data stays, in case
 * they come back. Returns the notifiers whose undelivered changes were dropped.
 */
export function deleteOrphans(
  store: Store,
  known: { readonly services: readonly string[]; readonly notifiers: readonly string[] },
  before: number,
): string[] {
  const oldStates = "states WHERE service NOT IN (SELECT value FROM json_each(?)) AND at < ?";
  store.writeLater([`DELETE FROM ${oldStates}`, JSON.stringify(known.services), before]);

  const oldNotifications = `outbox WHERE notifier NOT IN (SELECT value FROM json_each(?))
    AND json_extract(change, '$.at') < ?`;
  const values = [JSON.stringify(known.notifiers), new Date(before).toISOString()];
  const dropped = store.read<{ notifier: string }>(
    `SELECT DISTINCT notifier FROM ${oldNotifications}`,
    ...values,
  );
  store.writeLater([`DELETE FROM ${oldNotifications}`, ...values]);

  return dropped.map(({ notifier }) => notifier);
}
