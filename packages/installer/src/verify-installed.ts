import { resolve } from "node:path";
import type { ProjectOptions } from "./installed-package.js";
import { readLock } from "./lock/lock-file.js";
import type { FileProblem } from "./verify/file-problem.js";
import { verifyEntry } from "./verify/verify-entry.js";

/**
 * Finds the changed, missing and added files of installed packages and their dependencies. It changes nothing, and
 * runs npm only for a package that the lock file's digests cannot settle. `installPlugins` repairs what it finds.
 */
export async function verifyInstalled(options: ProjectOptions = {}): Promise<FileProblem[]> {
  const project = resolve(options.project ?? ".");
  const problems: FileProblem[][] = [];

  for (const [name, entry] of readLock(project)) problems.push(await verifyEntry(project, name, entry));
  return problems.flat();
}
