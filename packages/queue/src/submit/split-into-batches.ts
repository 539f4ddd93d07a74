import { hash } from "node:crypto";
import { statSync } from "node:fs";
import { crc32 } from "node:zlib";
import type { FileInput } from "@partwise/scan";
import { MAX_BATCH_FILES } from "../messages.js";

const AVERAGE_FILES = 512;
const MAX_BYTES = 32 * 1024 * 1024;

/** A file, with a stamp that changes whenever it does. */
export interface StampedFile extends FileInput {
  readonly stamp: string;
}

/** Groups files lazily. Names decide where a batch ends, so a new file does not shift all later batches. */
export function* splitIntoBatches(files: Iterable<FileInput>): Generator<StampedFile[]> {
  let batch: StampedFile[] = [];
  let bytes = 0;

  for (const file of files) {
    const { size, stamp } = statFile(file);
    batch.push({ ...file, stamp });
    bytes += size;

    if (crc32(file.name) % AVERAGE_FILES === 0 || batch.length === MAX_BATCH_FILES || bytes >= MAX_BYTES) {
      yield batch;
      batch = [];
      bytes = 0;
    }
  }
  if (batch.length > 0) yield batch;
}

/** The same value always gets the same id, so a resumed scan finds the results of an earlier run. */
export function hashId(value: unknown): string {
  return hash("sha256", JSON.stringify(value)).slice(0, 32);
}

function statFile({ location }: FileInput): { size: number; stamp: string } {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(
      typeof location === "string" ? location : Buffer.from(location),
    );
    return { size, stamp: `${size} ${mtimeMs} ${ctimeMs}` };
  } catch {
    // The worker reports why it cannot be read.
    return { size: 0, stamp: "" };
  }
}
