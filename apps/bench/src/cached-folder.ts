import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { BenchError } from "./bench-error.js";
import { CACHE } from "./locations.js";

/** A folder in the cache. It is filled under another name, so that an interrupted run never looks complete. */
export function cachedFolder(name: string, fill: (folder: string) => void): string {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;

  console.error(`Preparing ${name}...`);
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });

  fill(partial);
  renameSync(partial, folder);
  return folder;
}

/** Runs npm, which on Windows is a batch file that only a shell can start. */
export function npm(args: string, cwd: string): void {
  const { status, stderr } = spawnSync(`npm ${args} --loglevel=error`, {
    cwd,
    shell: true,
    encoding: "utf8",
  });
  if (status !== 0) throw new BenchError(`"npm ${args}" failed. Check your connection to npm.\n${stderr}`);
}
