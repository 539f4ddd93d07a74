import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { posix, resolve, sep } from "node:path";
import type { FileInput } from "../options/scan-options.js";
import type { ReportBuilder } from "../report/report-builder.js";
import { fileProblem, NOT_A_FILE } from "./file-problem.js";
import { IGNORE_FILES, IgnoreRules } from "./ignore-rules.js";

/** Lists the files under the given paths, each once. What it leaves out is counted or reported. */
export class FileFinder {
  readonly #builder: ReportBuilder;
  readonly #usesIgnoreRules: boolean;
  /** The names of the given paths, by location. Each is listed separately, even if an ignore rule matches it. */
  readonly #givenPaths: Map<string, string> = new Map();
  #realRoots: string[] | undefined;

  constructor(paths: readonly string[], cwd: string, usesIgnoreRules: boolean, builder: ReportBuilder) {
    this.#builder = builder;
    this.#usesIgnoreRules = usesIgnoreRules;

    for (const path of paths) {
      // An empty path, as from an unset shell variable, must not stand for the working directory.
      const location = path === "" ? path : resolve(cwd, path);
      if (!this.#givenPaths.has(location)) this.#givenPaths.set(location, path.replaceAll(sep, "/"));
    }
  }

  *files(): Generator<FileInput> {
    for (const [location, name] of this.#givenPaths) {
      let isFolder: boolean;
      try {
        const stats = statSync(location);
        isFolder = stats.isDirectory();
        if (!isFolder && !stats.isFile()) throw new Error(NOT_A_FILE);
      } catch (error) {
        this.#builder.problems.push(fileProblem(name, error));
        continue;
      }

      const prefix = posix.join(name, "/").replace(/^\.\/$/, "");
      if (isFolder)
        yield* this.#walk(prefix, location, this.#usesIgnoreRules ? IgnoreRules.above(location) : undefined);
      else yield { name, location };
    }
  }

  /** A stack in place of recursion, since each level of `yield*` would slow every file under it. */
  *#walk(rootPrefix: string, root: string, inherited: IgnoreRules | undefined): Generator<FileInput> {
    const stack: Folder[] = [{ prefix: rootPrefix, location: root, rules: inherited }];

    for (let folder = stack.pop(); folder; folder = stack.pop()) {
      const entries = this.#read(folder);
      const hasRules = entries.some((entry) => IGNORE_FILES.includes(String(entry.name)));
      const rules = hasRules ? folder.rules?.withFilesOf(String(folder.location)) : folder.rules;
      const subfolders: Folder[] = [];

      for (const entry of entries) {
        const ownName = String(entry.name);
        const name = folder.prefix + ownName;
        const location = locationIn(folder.location, entry.name);
        if (typeof location === "string" && this.#givenPaths.has(location)) continue;

        if (rules?.ignores(ownName, entry.isDirectory())) this.#builder.summary.ignored += 1;
        else if (entry.isFile()) yield { name, location };
        else if (entry.isDirectory())
          subfolders.push({ prefix: `${name}/`, location, rules: rules?.enter(ownName) });
        else if (entry.isSymbolicLink()) this.#skipLink(name, location);
        else this.#builder.problems.push(fileProblem(name, NOT_A_FILE));
      }
      for (const subfolder of subfolders.reverse()) stack.push(subfolder);
    }
  }

  #read({ prefix, location }: Folder): Dirent<string | Buffer>[] {
    try {
      const entries = readdirSync(location, { withFileTypes: true });
      const hasNonUtf8Name = entries.some((entry) => entry.name.includes("\ufffd"));
      return hasNonUtf8Name ? readdirSync(location, { withFileTypes: true, encoding: "buffer" }) : entries;
    } catch (error) {
      this.#builder.problems.push(fileProblem(prefix.slice(0, -1) || ".", error));
      return [];
    }
  }

  /** Links are not followed. A target inside the scanned paths is listed anyway, and one outside is a problem. */
  #skipLink(name: string, location: string | Buffer): void {
    try {
      const target = realpathSync.native(location);
      this.#realRoots ??= [...this.#givenPaths.keys()].map(realPathOrSelf);

      const isInside = this.#realRoots.some((root) =>
        `${target}${sep}`.startsWith(root.endsWith(sep) ? root : root + sep),
      );
      if (!isInside)
        throw new Error("it is a link to something outside the scanned paths; name it to scan it");
      this.#builder.summary.ignored += 1;
    } catch (error) {
      this.#builder.problems.push(fileProblem(name, error));
    }
  }
}

interface Folder {
  readonly prefix: string;
  readonly location: string | Buffer;
  readonly rules: IgnoreRules | undefined;
}

function locationIn(folder: string | Buffer, name: string | Buffer): string | Buffer {
  if (typeof folder === "string" && typeof name === "string")
    return folder.endsWith(sep) ? folder + name : folder + sep + name;
  return Buffer.concat([folder, sep, name].map((piece) => Buffer.from(piece)));
}

function realPathOrSelf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
