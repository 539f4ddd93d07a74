import { resolve } from "node:path";
import { InstallError } from "../install-error.js";
import { type LockEntry, packagePathOf } from "../lock/lock-entry.js";
import { installPins } from "./install-pins.js";
import { checkPins } from "./resolve-pins.js";
import { stageTarball } from "./stage-tarball.js";
import { withStagingFolder } from "./with-staging-folder.js";

/** Runs `work` on a staging folder that holds a fresh install of a lock entry. `flags` go to npm. */
export async function withPinnedInstall<Result>(
  project: string,
  name: string,
  entry: LockEntry,
  work: (staging: string) => Promise<Result>,
  flags: readonly string[] = [],
): Promise<Result> {
  checkPins(entry.packages);
  const { path } = entry;
  const integrity = entry.packages[packagePathOf(name, entry)]?.integrity;

  return withStagingFolder(project, async (staging) => {
    // npm would take the pinned bytes from its cache, and not notice that the file has changed.
    if (path !== undefined && (await stageTarball(resolve(project, path), staging)) !== integrity) {
      throw new InstallError(
        "integrity-mismatch",
        `${path} does not match the integrity in the lock file. If you trust the change, add it again.`,
      );
    }

    await installPins(name, entry, staging, flags);
    return work(staging);
  });
}
