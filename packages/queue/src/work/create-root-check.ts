import { realpathSync, statSync } from "node:fs";
import { sep } from "node:path";
import type { FileInput } from "@partwise/scan";
import { QueueError } from "../queue-error.js";

/** Returns a function that checks whether a file really is under one of these folders, once links and `..` are followed. */
export function createRootCheck(roots: readonly string[]): (file: FileInput) => boolean {
  const prefixes = roots.map((root) => {
    const real = realPath(root);
    if (real === undefined || !statSync(root).isDirectory())
      throw new QueueError("invalid-queue-request", `The root "${root}" is not a folder. Check the path.`);
    return real.endsWith(sep) ? real : real + sep;
  });

  return ({ location }) => {
    const real = realPath(location);
    return prefixes.some((prefix) => real?.startsWith(prefix));
  };
}

/** In Latin-1, which keeps apart names that are not valid UTF-8. */
function realPath(path: string | Uint8Array): string | undefined {
  try {
    return realpathSync.native(typeof path === "string" ? path : Buffer.from(path), "latin1");
  } catch {
    // A missing file gets the same answer as one outside, so a job cannot learn which files exist outside the roots.
    return undefined;
  }
}
