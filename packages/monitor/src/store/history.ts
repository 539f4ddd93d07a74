import type { CheckResult, CheckStatus } from "@partwise/contracts";
import type { Sample, ServiceEvent, ServiceHistory } from "../service.js";
import type { Store, Write } from "./store.js";

const MAX_SAMPLES = 500;
const MAX_EVENTS = 200;

/** Old rows are deleted in batches of this size, so that no check is delayed. */
const PRUNE_BATCH = 5000;

const RANK: Readonly<Record<CheckStatus, number>> = { ok: 0, warning: 1, unknown: 2, critical: 3 };

/** The write that records one run. */
export function addSample(id: string, at: number, { status, message, metrics = [] }: CheckResult): Write {
  const sample = {
    status,
    message,
    metrics: metrics.map(({ name, value, unit }) => ({ name, value, unit })),
  };
  return ["INSERT INTO samples VALUES (?, ?, ?, ?)", id, at, RANK[status], JSON.stringify(sample)];
}

/** The write that records an event, as of now. */
export function addEvent(id: string, event: Omit<ServiceEvent, "at">): Write {
  return ["INSERT INTO events VALUES (?, ?, ?)", id, Date.now(), JSON.stringify(event)];
}

/** The last `seconds` of a service's samples, and its latest events. */
export function readHistory(store: Store, id: string, seconds: number): ServiceHistory {
  store.flush();
  const since = Math.max(0, Date.now() - seconds * 1000);

  const samples = readSamples(store, id, since);
  const events = store.read<Row>(
    "SELECT at, event AS data FROM events WHERE service = ? ORDER BY at DESC, rowid DESC LIMIT ?",
    id,
    MAX_EVENTS,
  );

  const revive = <Item>({ at, data }: Row): Item => ({ at: new Date(at).toISOString(), ...JSON.parse(data) });
  return { samples: samples.map(revive<Sample>), events: events.map(revive<ServiceEvent>) };
}

/** Removes some of the rows from before a time. Rows are added in order, so the old ones come first. */
export function pruneHistory(before: number): Write[] {
  return ["samples", "events"].map((table) => [
    `DELETE FROM ${table} WHERE rowid IN (SELECT rowid FROM ${table} ORDER BY rowid LIMIT ?) AND at < ?`,
    PRUNE_BATCH,
    before,
  ]);
}

function readSamples(store: Store, id: string, since: number): Row[] {
  const range = "FROM samples WHERE service = ? AND at >= ?";
  const [span] = store.read<{ count: number; first: number; last: number }>(
    `SELECT count(*) AS count, min(at) AS first, max(at) AS last ${range}`,
    id,
    since,
  );
  if (!span || span.count <= MAX_SAMPLES) {
    return store.read<Row>(`SELECT at, sample AS data ${range} ORDER BY at, rowid`, id, since);
  }

  // With max(), SQLite takes the other columns from the row that has the maximum.
  const bucketMs = Math.ceil((span.last + 1 - span.first) / MAX_SAMPLES);
  return store.read<Row>(
    `SELECT at, sample AS data, max(rank) ${range} GROUP BY CAST((at - ?) / ? AS INTEGER) ORDER BY at`,
    id,
    since,
    span.first,
    bucketMs,
  );
}

interface Row {
  readonly at: number;
  readonly data: string;
}
