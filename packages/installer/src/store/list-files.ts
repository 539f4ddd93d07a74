import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";

/** The SHA-256 of each file, by its path. Paths are written the same way on every platform. */
export type FileList = ReadonlyMap<string, string>;

/** npm's notes on an install, which belong to no package. */
const NPM_NOTES = "node_modules/.package-lock.json";

/** Stands for the hash of a link, a device or a file that cannot be read. npm installs none of these. */
const NO_HASH = "none";

/** Hashes every file in an install's `node_modules`. Links are not followed. */
export async function listFiles(install: string): Promise<FileList> {
  const files = new Map<string, string>();

  async function visit(folder: string): Promise<void> {
    // The files of a folder that is gone, or cannot be read, show up as missing.
    const entries = await readdir(join(install, folder), { withFileTypes: true }).catch(() => []);

    for (const entry of entries) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) await visit(path);
      else files.set(portable(path), entry.isFile() ? await hashFile(join(install, path)) : NO_HASH);
    }
  }

  await visit("node_modules");
  files.delete(NPM_NOTES);
  return files;
}

/** One hash for a list of files. It covers paths and bytes only, as modes and times differ between platforms. */
export function digestOf(files: FileList): string {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  return `sha256-${createHash("sha256").update(JSON.stringify(sorted)).digest("base64")}`;
}

async function hashFile(file: string): Promise<string> {
  const hash = createHash("sha256");

  try {
    for await (const chunk of createReadStream(file)) hash.update(chunk);
    return hash.digest("hex");
  } catch {
    return NO_HASH;
  }
}

/** macOS may split an accented letter in two. On Windows, npm adds 0xF000 to characters that names cannot have. */
function portable(path: string): string {
  return path
    .normalize("NFC")
    .replace(/[\uf03a\uf03c\uf03e\uf03f\uf07c]/g, (moved) =>
      String.fromCharCode(moved.charCodeAt(0) - 0xf000),
    );
}
