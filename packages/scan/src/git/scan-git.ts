import { statSync } from "node:fs";
import { basename, dirname, posix, relative, resolve, sep } from "node:path";
import type { GitInput } from "../options/scan-options.js";
import type { ReportBuilder } from "../report/report-builder.js";
import { InputResults } from "../walk/input-results.js";
import type { Session } from "../walk/input-walk.js";
import { scanContent } from "../walk/scan-input.js";
import { GitProcess } from "./git-process.js";
import { type Blob, listBlobs } from "./list-blobs.js";
import { trackedFileFilter } from "./tracked-file-filter.js";

/** Scans the files in Git's index or history, not those in the work tree. */
export async function scanGit(
  session: Session,
  input: GitInput,
  usesIgnoreRules: boolean,
  builder: ReportBuilder,
): Promise<void> {
  const { cwd } = session;
  const results = new InputResults(session.signal);
  const location = resolve(cwd, input.path ?? ".");
  const isFile = statSync(location, { throwIfNoEntry: false })?.isFile() === true;
  const startFolder = isFile ? dirname(location) : location;

  const { isShallow, pathToRoot } = await describeRepository(startFolder);
  const folder = input.path === undefined ? resolve(startFolder, pathToRoot) : startFolder;
  const givenPath = (input.path ?? pathToRoot).replaceAll(sep, "/");
  const prefix = isFile ? posix.dirname(givenPath) : givenPath;

  if (input.git === "history" && isShallow) {
    const message = 'this is a shallow clone, so older commits are missing; run "git fetch --unshallow"';
    results.problems.push({ code: "unreadable", path: [prefix || "."], message });
  }

  const isIgnored = usesIgnoreRules && !isFile ? trackedFileFilter(folder) : (): boolean => false;
  const objects = new GitProcess(folder, ["cat-file", "--batch"]);
  const seen = new Set<string>();

  try {
    for await (const blob of listBlobs(input.git, folder, isFile ? basename(location) : undefined)) {
      if (blob.isSubmodule || isIgnored(blob.path)) results.summary.ignored += 1;
      else if (input.git === "staged" || !seen.has(blob.id)) {
        seen.add(blob.id);
        const stableName = relative(cwd, resolve(folder, blob.path)).replaceAll(sep, "/");
        builder.add(await scanBlob(session, objects, blob, posix.join(prefix, blob.path), stableName));
      }
    }
  } catch (error) {
    results.recordError(error, [prefix || "."]);
  } finally {
    objects.stop();
    builder.add(results);
  }
}

async function scanBlob(
  session: Session,
  objects: GitProcess,
  { id, commit }: Blob,
  name: string,
  stableName: string,
): Promise<InputResults> {
  objects.write(`${id}\n`);
  const [, type, size] = (await objects.readUntil("\n"))?.split(" ") ?? [];
  if (type !== "blob") {
    const message = `the repository lacks its content (object ${id}); scan a full clone`;
    const results = new InputResults(session.signal);
    results.problems.push({ code: "unreadable", path: [name], message });
    return results;
  }

  let left = Number(size);
  async function* content(): AsyncGenerator<Buffer> {
    while (left > 0) {
      const chunk = await objects.readSome(left);
      left -= chunk.length;
      yield chunk;
    }
  }

  const origin = { stableName: () => stableName, commit };
  const results = await scanContent(session, { name, content: content() }, origin);

  // Skip any unread bytes and the line end after them, to reach the next object.
  while (left > 0) left -= (await objects.readSome(left)).length;
  await objects.readUntil("\n");
  return results;
}

async function describeRepository(folder: string): Promise<{ isShallow: boolean; pathToRoot: string }> {
  const git = new GitProcess(folder, ["rev-parse", "--is-shallow-repository", "--show-cdup"]);
  try {
    const isShallow = (await git.readUntil("\n")) === "true";
    return { isShallow, pathToRoot: (await git.readUntil("\n")) ?? "" };
  } catch (error) {
    const message = `Cannot read Git's data in ${folder}: ${Object(error).message}.`;
    throw Object.assign(new Error(message), { code: "no-repository" });
  } finally {
    git.stop();
  }
}
