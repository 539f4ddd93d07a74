import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LOCAL_ALIAS, type LockEntry, packagePathOf } from "../lock/lock-entry.js";
import { runNpm } from "./run-npm.js";
import { TARBALL_SPEC } from "./stage-tarball.js";

/** Has npm put exactly the pinned packages into the staging folder, checking the integrity of each. */
export async function installPins(
  name: string,
  entry: Omit<LockEntry, "grants">,
  staging: string,
): Promise<void> {
  const packagePath = packagePathOf(name, entry);
  const own = entry.packages[packagePath];
  const isLocal = entry.path !== undefined;

  const root = { dependencies: isLocal ? { [LOCAL_ALIAS]: TARBALL_SPEC } : { [name]: own?.version } };
  const packages = {
    "": root,
    ...entry.packages,
    [packagePath]: isLocal ? { ...own, resolved: TARBALL_SPEC } : own,
  };

  await writeFile(join(staging, "package.json"), JSON.stringify(root));
  await writeFile(join(staging, "package-lock.json"), JSON.stringify({ lockfileVersion: 3, packages }));
  await runNpm(["ci", "--no-package-lock-only"], staging);
}
