import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { BundleProblem } from "../bundle-error.js";

const PLAIN_FILE = /^[^._].*\.[cm]?js$/i;

/** A warning for each plain file among the application's plugins. It has no manifest, so it cannot be embedded. */
export function warnOfPlainFiles(folders: readonly string[], embedded: ReadonlySet<string>): BundleProblem[] {
  return folders
    .filter((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => PLAIN_FILE.test(name))
        .map((name) => join(folder, name)),
    )
    .filter((file) => !embedded.has(file))
    .map((file) => ({
      file,
      reason: "it is a plain file, so it is not embedded as a plugin",
      remedy: 'Ship it beside the bundle, or make it a package and build that with "partwise-devkit build".',
    }));
}
