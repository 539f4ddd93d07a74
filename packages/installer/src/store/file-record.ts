import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import * as z from "zod/mini";
import type { FileList } from "./list-files.js";

const RECORD = "files.json";
const recordSchema = z.array(z.tuple([z.string(), z.string()]));

/** Keeps the list of an install's files beside them, so that a changed one can be named without a download. */
export function writeFileRecord(install: string, files: FileList): Promise<void> {
  return writeFile(join(install, RECORD), JSON.stringify([...files]));
}

/** The recorded list, or an empty one. It can be changed as easily as the files, so check it against the lock. */
export function readFileRecord(install: string): FileList {
  try {
    return new Map(recordSchema.parse(readJson(join(install, RECORD))));
  } catch {
    return new Map();
  }
}
