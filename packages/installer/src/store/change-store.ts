import { existsSync } from "node:fs";
import { cp, mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InstallError } from "../install-error.js";
import { type Lock, readLock, writeLock } from "../lock/lock-file.js";
import { writeFileRecord } from "./file-record.js";
import { installFolder, storeFolder } from "./install-folder.js";
import { digestOf, type FileList, listFiles } from "./list-files.js";

/**
 * Makes one change to a project, while no other process does. The change takes effect when the lock file is
 * replaced: the steps before that only add folders, and the steps after it only remove unused ones.
 */
export async function changeStore<Result>(
  project: string,
  change: (lock: Lock) => Promise<Result>,
): Promise<Result> {
  const store = storeFolder(project);
  await mkdir(store, { recursive: true });
  const release = await lockStore(store);

  try {
    const ignoreFile = join(dirname(store), ".gitignore");
    if (!existsSync(ignoreFile)) await writeFile(ignoreFile, "*\n");

    const lock = readLock(project);
    const before = JSON.stringify([...lock]);
    const result = await change(lock);
    if (JSON.stringify([...lock]) !== before) await writeLock(project, lock, store);

    await removeUnused(project, lock);
    return result;
  } finally {
    await release();
  }
}

/** Moves a finished install into the store, unless the same `files` are there. Call it inside `changeStore`. */
export async function moveIntoStore(staging: string, folder: string, files: FileList): Promise<void> {
  if (digestOf(await listFiles(folder)) === digestOf(files)) return writeFileRecord(folder, files);

  // The staging folder may be on another device, so it is copied first.
  const incoming = `${folder}.incoming`;
  await rm(incoming, { recursive: true, force: true });
  await cp(join(staging, "node_modules"), join(incoming, "node_modules"), { recursive: true });
  await writeFileRecord(incoming, files);

  if (existsSync(folder)) await removeFolder(folder);
  await rename(incoming, folder);
}

async function lockStore(store: string): Promise<() => Promise<void>> {
  // Loading it sets signal handlers, which a program that only reads the lock file should not get.
  const { default: lockfile } = await import("proper-lockfile");

  try {
    return await lockfile.lock(store, { stale: 5000, retries: { retries: 300, factor: 1, minTimeout: 200 } });
  } catch (error) {
    if (Object(error).code !== "ELOCKED") throw error;
    throw new InstallError("busy", `Another install has held ${store} for a minute. Try again when it ends.`);
  }
}

async function removeUnused(project: string, lock: Lock): Promise<void> {
  const store = storeFolder(project);
  const used = new Set([...lock.values()].map((entry) => installFolder(project, entry)));
  const installs = (await readdir(store)).filter((name) => /^[0-9a-f]{24}(\.|$)/.test(name));

  for (const folder of installs.map((name) => join(store, name))) {
    // Windows cannot remove a folder that is in use. The next change tries again.
    if (!used.has(folder)) await removeFolder(folder).catch(() => {});
  }
}

/** Renames the folder first, so that a half-deleted one is never mistaken for an install. */
async function removeFolder(folder: string): Promise<void> {
  const renamed = `${folder}.old`;
  await rm(renamed, { recursive: true, force: true });
  await rename(folder, renamed);
  await rm(renamed, { recursive: true, force: true });
}
