import { join, posix } from "node:path";
import { IgnoreRules } from "../inputs/ignore-rules.js";

/** `.gitignore` is not applied to tracked files: a file that was added in spite of it is likely to have secrets. */
const FILES = [".partwiseignore"];

/** Makes a test of whether the work tree's rules leave out a path under `root`. */
export function trackedFileFilter(root: string): (path: string) => boolean {
  /** A folder that is left out has no rules. */
  const byFolder = new Map<string, IgnoreRules | undefined>([
    [".", IgnoreRules.above(root, FILES).withFilesOf(root, FILES)],
  ]);

  function rulesIn(folder: string): IgnoreRules | undefined {
    if (byFolder.has(folder) || posix.dirname(folder) === folder) return byFolder.get(folder);

    const outer = rulesIn(posix.dirname(folder));
    const name = posix.basename(folder);
    const rules = outer?.ignores(name, true)
      ? undefined
      : outer?.enter(name).withFilesOf(join(root, folder), FILES);
    byFolder.set(folder, rules);
    return rules;
  }

  return (path) => rulesIn(posix.dirname(path))?.ignores(posix.basename(path), false) ?? true;
}
