import { type Global, MARGIN_BYTES, memory, prefilter, SLICE, SLICE_BYTES } from "../prefilter.js";
import { LEADS } from "./payload.js";

/** The places in a text that are worth a closer look, in order. */
interface Candidates {
  /** Where 24 or more digits start that may be, or belong to, a payload. */
  readonly runs: Iterable<number>;
  /** Where an escape starts that may hide a credential. */
  readonly escapes: Iterable<number>;
}

/** Places in one slice, packed because a text may consist of escapes. */
interface Places {
  readonly start: number;
  readonly offsets: Uint16Array;
}

for (const lead of LEADS) prefilter.addMagic(lead >> 16, (lead >> 8) & 0xff);

/**
 * Finds the candidates of a text, if it has any. It never pauses and leaves nothing in the prefilter's memory that
 * it needs later, so all callers can share one prefilter.
 */
export function findCandidates(text: Uint8Array): Candidates | undefined {
  const runs: Places[] = [];
  const escapes: Places[] = [];

  for (let start = 0; start < text.length; start += SLICE_BYTES) {
    const end = Math.min(start + SLICE_BYTES, text.length);
    load(text, start, end);
    if (!prefilter.findCandidates(end - start)) continue;

    runs.push({ start, offsets: copyList(prefilter.RUNS, prefilter.runCount) });
    escapes.push({ start, offsets: copyList(prefilter.ESCAPES, prefilter.escapeCount) });
  }
  return runs.length > 0 ? { runs: unpack(runs), escapes: unpack(escapes) } : undefined;
}

/** Copies a slice and its margins into the prefilter, with zeros where the text has ended. */
function load(text: Uint8Array, start: number, end: number): void {
  const before = Math.min(start, MARGIN_BYTES);
  const sliceEnd = SLICE + end - start;

  memory.fill(0, SLICE - MARGIN_BYTES, SLICE);
  memory.fill(0, sliceEnd, sliceEnd + MARGIN_BYTES);
  memory.set(text.subarray(start - before, end + MARGIN_BYTES), SLICE - before);
}

function copyList(address: Global, count: Global): Uint16Array {
  return new Uint16Array(memory.buffer, address.value, count.value).slice();
}

function* unpack(slices: readonly Places[]): Generator<number> {
  for (const { start, offsets } of slices) {
    for (const offset of offsets) yield start + offset;
  }
}
