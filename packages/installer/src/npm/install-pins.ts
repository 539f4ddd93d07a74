import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LOCAL_ALIAS, type LockEntry, packagePathOf } from "../lock/lock-entry.js";
import { ANY_DATE, runNpm, toInstallError, tryNpm } from "./run-npm.js";
import { TARBALL_SPEC } from "./stage-tarball.js";
import { withFixedPeers } from "./with-fixed-peers.js";

/** Has npm put exactly the pinned packages into the staging folder, checking the integrity of each. */
export async function installPins(
  name: string,
  entry: Omit<LockEntry, "grants">,
  staging: string,
  flags: readonly string[] = [],
): Promise<void> {
  const packagePath = packagePathOf(name, entry);
  const pins = withFixedPeers(entry.packages);
  const own = pins[packagePath];
  const isLocal = entry.path !== undefined;

  const root = { dependencies: isLocal ? { [LOCAL_ALIAS]: TARBALL_SPEC } : { [name]: own?.version } };
  const packages = {
    "": root,
    ...pins,
    [packagePath]: isLocal ? { ...own, resolved: TARBALL_SPEC } : own,
  };

  await writeFile(join(staging, "package.json"), JSON.stringify(root));
  await writeFile(join(staging, "package-lock.json"), JSON.stringify({ lockfileVersion: 3, packages }));

  // The pins have settled the peers and the versions, so the user's settings for choosing them do not apply.
  const args = ["ci", "--no-package-lock-only", "--legacy-peer-deps", ...flags];
  const { succeeded, output } = await tryNpm([...args, ANY_DATE], staging);
  if (succeeded) return;
  if (output !== "") throw toInstallError(output);

  // Some versions of npm 11 stop before they print anything if "before" is given while "min-release-age" is set.
  await runNpm([...args, "--min-release-age=0"], staging);
}
