import type { IPart, Member, Unread } from "@partwise/contracts";
import { decodeRun } from "./decode-run.js";
import { ESCAPINGS } from "./escapings.js";
import { findCandidates } from "./find-candidates.js";
import { findEscaped } from "./find-escaped.js";
import { findRuns } from "./find-runs.js";
import type { Range, Stretch } from "./stretch.js";

/** Repeats of one escaping are undone in one step, so this leaves room for each kind. */
const MAX_ESCAPE_LAYERS = 3;

const TOO_MANY_LAYERS: Unread = {
  problem: "limit",
  message: `Escapes more than ${MAX_ESCAPE_LAYERS} layers deep were not undone. Decode this text and scan it again.`,
};

/** A run this long is data, so the escapes that wrap it hide no token. */
const BLOB_BYTES = 120;

/** Yields what each encoded stretch of a text decodes to, in order. No two stretches overlap. */
export async function* extractEncoded(part: IPart): AsyncGenerator<Member | Unread> {
  const utf8 = await part.utf8();
  const candidates = findCandidates(utf8);
  if (!candidates) return;

  const text = Buffer.from(utf8.buffer, utf8.byteOffset, utf8.byteLength);
  const payloads: Stretch[] = [];
  const taken: Range[] = [];

  for (const run of findRuns(text, candidates.runs)) {
    const found = decodeRun(text, run);
    payloads.push(...found);
    if (found.length > 0 || (run.isWrapped && run.end - run.start >= BLOB_BYTES)) taken.push(run);
  }

  let escaped = findEscaped(text, candidates.escapes, taken);
  if (escaped.length > 0 && !mayUnescape(part.path)) {
    yield TOO_MANY_LAYERS;
    escaped = [];
  }

  let reached = 0;
  for (const { name, content, start, end } of [...escaped, ...payloads].sort((a, b) => a.start - b.start)) {
    // A payload inside an escaped stretch is found when that stretch is decoded in turn.
    if (end <= reached) continue;
    reached = end;
    yield { name, content, source: { start, end, unit: "utf8" } };
  }
}

function mayUnescape(path: readonly string[]): boolean {
  if (path.length <= MAX_ESCAPE_LAYERS) return true;
  return !path.slice(-MAX_ESCAPE_LAYERS).every((layer) => ESCAPINGS.some(({ name }) => name === layer));
}
