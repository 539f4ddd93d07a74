import { existsSync } from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import * as z from "zod/mini";
import { InstallError } from "../install-error.js";
import { entrySchema, type LockEntry, PACKAGE_NAME, packagePathOf } from "./lock-entry.js";

/** The lock file's name. */
export const LOCK_FILE = "partwise.lock.json";

const FORMAT_VERSION = 1;
const RESTORE_HINT = "Restore it from version control, or delete it and add the plugins again.";

const lockSchema = z.object({
  version: z.literal(FORMAT_VERSION),
  plugins: z.record(z.string().check(z.regex(PACKAGE_NAME)), entrySchema),
});

/** The entries of a lock file, by package name. */
export type Lock = Map<string, LockEntry>;

/** Reads a project's lock file. A project without one has no entries. */
export function readLock(project: string): Lock {
  const file = join(project, LOCK_FILE);
  if (!existsSync(file)) return new Map();

  const invalid = (reason: string, hint = RESTORE_HINT): InstallError =>
    new InstallError("invalid-lock-file", `${file} ${reason}. ${hint}`);

  let data: unknown;
  try {
    data = readJson(file);
  } catch (error) {
    throw invalid(
      error instanceof SyntaxError ? "is not valid JSON" : `cannot be read (${Object(error).code})`,
    );
  }

  const { version } = Object(data);
  if (typeof version === "number" && version > FORMAT_VERSION)
    throw invalid(
      `has format version ${version}, and this program reads ${FORMAT_VERSION}`,
      "Update Partwise.",
    );

  const parsed = lockSchema.safeParse(data);
  if (!parsed.success) throw invalid(`is not valid at "${parsed.error.issues[0]?.path.join(".")}"`);

  const lock = new Map(Object.entries(parsed.data.plugins));
  for (const [name, entry] of lock) {
    if (!entry.packages[packagePathOf(name, entry)]?.integrity) throw invalid(`does not pin ${name}`);
  }
  return lock;
}

/** Replaces the lock file atomically, through a temporary file in `tempFolder`. */
export async function writeLock(project: string, lock: Lock, tempFolder: string): Promise<void> {
  const plugins = Object.fromEntries([...lock].sort(([a], [b]) => (a < b ? -1 : 1)));
  const tempFile = join(tempFolder, "lock.draft");

  await writeFile(tempFile, `${JSON.stringify({ version: FORMAT_VERSION, plugins }, null, 2)}\n`, {
    flush: true,
  });
  await rename(tempFile, join(project, LOCK_FILE));
}
