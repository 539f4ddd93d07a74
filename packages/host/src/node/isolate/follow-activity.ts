import type { Readable } from "node:stream";
import type { Activity } from "../../core/policy/platform.js";

/** Enough for the last whole line and the start of the next. */
const KEPT_CHARACTERS = 32;

/** Reads what `reportActivity` writes in a shared process. Gives a function that tells the latest. */
export function followActivity(reports: Readable | undefined): () => Activity {
  let tail = "";
  let changed: number | undefined;

  reports?.on("data", (chunk: Buffer) => {
    tail = (tail + chunk.toString("latin1")).slice(-KEPT_CHARACTERS);
    changed = performance.now();
  });

  return () => {
    const id = /(\d*)\n\d*$/.exec(tail)?.[1];
    return {
      session: id ? Number(id) : undefined,
      age: changed === undefined ? 0 : performance.now() - changed,
    };
  };
}
