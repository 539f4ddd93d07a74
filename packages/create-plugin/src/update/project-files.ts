import { hash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, propertyOf } from "@partwise/internal";
import { UsageError } from "../usage-error.js";

/** Contents by path. A path starts at the project's folder, and has forward slashes. */
export type Files = ReadonlyMap<string, Buffer>;

const BOM = "\ufeff";

/** Reads one of a project's files, if it is there. */
export function readIfPresent(folder: string, path: string): Buffer | undefined {
  try {
    return readFileSync(join(folder, path));
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(String(propertyOf(error, "code")))) return undefined;
    throw new UsageError(
      `Cannot read ${join(folder, path)}: ${messageOf(error)}. Correct that, and try again.`,
    );
  }
}

/** The paths of a project's files, without links and what was installed or built. */
export function listFiles(folder: string, prefix = ""): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true })
    .filter(({ name }) => !["node_modules", "dist", ".git", ".yarn"].includes(name))
    .flatMap((entry) => {
      if (entry.isDirectory()) return listFiles(folder, `${prefix}${entry.name}/`);
      return entry.isFile() ? [prefix + entry.name] : [];
    })
    .sort();
}

/** Reads all that {@link listFiles} lists. */
export function readFiles(folder: string): Files {
  return new Map(listFiles(folder).map((path) => [path, readFileSync(join(folder, path))]));
}

/** A file's text, without the byte order mark and the CRLF that an editor or git may have added. */
export function plainText(content: Buffer | string): string {
  return String(content)
    .replace(/^\ufeff/, "")
    .replaceAll("\r\n", "\n");
}

/** Gives a text the byte order mark and the line ends of the file that it replaces. */
export function inStyleOf(old: Buffer | undefined, text: string): string {
  const oldText = String(old ?? "");
  const body = oldText.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
  return oldText.startsWith(BOM) ? BOM + body : body;
}

/** A hash that changes when a file is edited. */
export function fingerprint(path: string, content: Buffer | string): string {
  return hash("sha256", path.endsWith(".tgz") ? content : plainText(content)).slice(0, 16);
}
