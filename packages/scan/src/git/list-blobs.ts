import { GitProcess } from "./git-process.js";

/** One version of one file. */
export interface Blob {
  readonly id: string;
  /** From the folder that git ran in. */
  readonly path: string;
  readonly commit: string | undefined;
  /** A submodule's content is in another repository. */
  readonly isSubmodule: boolean;
}

const RAW = ["--raw", "-z", "--no-abbrev", "--no-renames", "--no-color", "--no-ext-diff", "--relative"];

const COMMANDS = {
  staged: ["diff", "--cached", ...RAW],
  // Oldest first, so that a blob is listed with the commit that added it. `-c` adds content that only a merge has.
  history: [
    "log",
    "--all",
    "--reverse",
    "--topo-order",
    "--full-history",
    "--root",
    "-c",
    "--format=%H",
    ...RAW,
  ],
};

/** The files that the index changes, or that any commit added or changed. */
export async function* listBlobs(
  source: keyof typeof COMMANDS,
  folder: string,
  file: string | undefined,
): AsyncGenerator<Blob> {
  const git = new GitProcess(folder, [...COMMANDS[source], "--", ...(file === undefined ? [] : [file])]);
  let commit: string | undefined;

  try {
    for (let field = await git.readUntil("\0"); field !== undefined; field = await git.readUntil("\0")) {
      const record = field.trim();
      if (!record.startsWith(":")) {
        commit = record || commit;
        continue;
      }

      // A record is the modes and then the ids of each parent and of the result, and last a status.
      const words = record.split(" ");
      const [mode, id = ""] = [words[(words.length - 1) / 2 - 1], words.at(-2)];
      const path = (await git.readUntil("\0")) ?? "";
      if (/[^0]/.test(id)) yield { id, path, commit, isSubmodule: mode === "160000" };
    }
  } finally {
    git.stop();
  }
}
