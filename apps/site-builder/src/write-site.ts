import { existsSync, lstatSync, mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { FolderEntry } from "./read-sources.js";
import { SiteError } from "./site-error.js";

/** Refuses folders of which one holds the other, as the site could then replace or join its sources. */
export function checkApart(source: string, output: string): void {
  const [from, to] = [join(realPath(source), sep), join(realPath(output), sep)];

  if (from.startsWith(to) || to.startsWith(from))
    throw new SiteError(`${source} and ${output} overlap. Choose an output folder beside the sources.`);
}

/** Writes files into a folder. The point's schema has already refused paths that lead out of it. */
export function writeSite(files: readonly FolderEntry[], folder: string): void {
  const paths = new Set<string>();

  for (const { path } of files) {
    if (paths.has(path)) throw new SiteError(`Two files would become ${path}. Rename one of them.`);
    paths.add(path);
  }

  try {
    for (const file of files) writeInside(folder, file);
  } catch (error) {
    const reason = error instanceof Error ? error.message : error;
    throw new SiteError(`Cannot write to ${folder} (${reason}). Choose another output folder.`);
  }
}

/** A link that is already in the folder could lead out of it, so none is followed. */
function writeInside(folder: string, { path, content }: FolderEntry): void {
  for (let parent = dirname(path); parent !== "."; parent = dirname(parent)) {
    if (lstatSync(join(folder, parent), { throwIfNoEntry: false })?.isSymbolicLink())
      throw new Error(`${parent} is a link`);
  }

  const target = join(folder, path);
  mkdirSync(dirname(target), { recursive: true });
  rmSync(target, { force: true });
  writeFileSync(target, content, { flag: "wx" });
}

/** Resolves the links of a path whose end may not exist yet. */
function realPath(path: string): string {
  const isKnown = existsSync(path) || dirname(path) === path;
  return isKnown ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}
