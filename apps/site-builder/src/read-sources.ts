import { readdir, readFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { SiteError } from "./site-error.js";

/** A file of the source folder or of the site. */
export interface FolderEntry {
  readonly path: string;
  readonly content: Buffer;
}

/** Reads a folder's files in the order of their names, without those whose names start with a dot. */
export async function* readSources(root: string, folder = ""): AsyncGenerator<FolderEntry> {
  const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(cannotRead);

  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith(".")) continue;

    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) yield* readSources(root, path);
    else if (entry.isFile()) yield { path, content: await readFile(join(root, path)).catch(cannotRead) };
    else throw new SiteError(`${join(root, path)} is a link or a special file. Put a copy in its place.`);
  }
}

function cannotRead(error: Error): never {
  throw new SiteError(`Cannot read the sources (${error.message}). Check the path.`);
}
