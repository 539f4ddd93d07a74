import { existsSync } from "node:fs";
import { cp, readdir, realpath, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { buildInfo } from "../build-info.js";
import { UsageError } from "../usage-error.js";
import { readPackageFile } from "./package-file.js";
import { runNpm, type Staging } from "./run-npm.js";

const FIELDS = ["dependencies", "optionalDependencies", "peerDependencies"] as const;
const LOCAL_RANGE = /^(?:workspace:|catalog:|file:|link:|portal:|\.)/;

/** Writes the tarball that a folder would publish. It packs a copy that has no scripts. */
export async function packFolder(given: string, tarball: string, staging: Staging): Promise<void> {
  const folder = await realpath(given);
  const { scripts: _scripts, devDependencies: _tools, ...packageFile } = readPackageFile(folder);

  for (const field of FIELDS) {
    const ranges = packageFile[field] ?? {};
    for (const [name, range] of Object.entries(ranges)) {
      if (LOCAL_RANGE.test(range)) ranges[name] = `^${buildInfo.sdk[name] ?? installedVersion(name, folder)}`;
    }
  }

  const copy = join(staging.folder, "source");
  const isWanted = (path: string): boolean =>
    !["node_modules", ".git"].includes(basename(relative(folder, path)));
  await cp(folder, copy, { recursive: true, filter: isWanted });

  // It may be a link, and writing through that would change the original.
  await rm(join(copy, "package.json"));
  await writeFile(join(copy, "package.json"), JSON.stringify(packageFile, null, 2));
  await runNpm(["pack", "./source", "--pack-destination=."], staging);

  const packed = (await readdir(staging.folder)).find((name) => name.endsWith(".tgz"));
  if (!packed) throw new Error(`npm made no tarball of ${folder}. Try "npm pack" there.`);
  await rename(join(staging.folder, packed), tarball);
}

/** A range such as `workspace:^` means nothing outside its repository, so the version in use there stands for it. */
function installedVersion(name: string, folder: string): string {
  for (let parent = folder; parent !== dirname(parent); parent = dirname(parent)) {
    const installed = join(parent, "node_modules", name);
    if (existsSync(installed)) return readPackageFile(installed).version;
  }

  throw new UsageError(
    `${folder} needs ${name}, which is not installed there. Install its dependencies first.`,
  );
}
