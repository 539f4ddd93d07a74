import { lstatSync } from "node:fs";
import type { GitInput, ScanInput } from "@partwise/scan";
import { UsageError } from "../usage-error.js";

/** Turns the command line's paths into inputs. A path that does not exist is a usage error. */
export function toInputs(paths: readonly string[]): ScanInput[] {
  const missing = paths.filter((path) => path !== "-" && isMissing(path));
  if (missing.length > 0)
    throw new UsageError(...missing.map((path) => `"${path}" does not exist. Check the path.`));

  const inputs = [...new Set(paths)].map((path) =>
    path === "-" ? { name: "-", content: process.stdin } : path,
  );
  return inputs.length > 0 ? inputs : ["."];
}

/** The inputs of `--staged` and `--git-history`: the whole repository, or what it holds under these paths. */
export function toGitInputs(paths: readonly string[], git: GitInput["git"]): GitInput[] {
  if (paths.includes("-")) throw new UsageError('Git cannot be read from standard input. Leave out "-".');
  if (paths.length === 0) return [{ git }];

  return toInputs(paths).map((path) => ({ git, path: String(path) }));
}

function isMissing(path: string): boolean {
  try {
    lstatSync(path);
    return false;
  } catch (error) {
    return ["ENOENT", "ENOTDIR"].includes(Object(error).code);
  }
}
