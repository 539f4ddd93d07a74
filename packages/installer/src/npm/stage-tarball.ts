import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, cp, readdir, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import { InstallError } from "../install-error.js";
import { runNpm } from "./run-npm.js";

const TARBALL = "plugin.tgz";

/** The dependency spec that points npm to the staged tarball. */
export const TARBALL_SPEC = `file:${TARBALL}`;

/** Puts a tarball, or what a folder would publish, into the staging folder. Returns its integrity. */
export async function stageTarball(path: string, staging: string): Promise<string> {
  if (!existsSync(path))
    throw new InstallError("invalid-spec", `There is no tarball or folder at ${path}. Check the path.`);

  const target = join(staging, TARBALL);
  if ((await stat(path)).isDirectory()) await rename(await pack(await realpath(path), staging), target);
  else await copyFile(path, target);

  const bytes = await readFile(target);
  return `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
}

/** Packs a copy that has no scripts, because npm 10 runs a folder's "prepare" even with --ignore-scripts. */
async function pack(folder: string, staging: string): Promise<string> {
  const { scripts: _scripts, ...packageJson } = readPackageJson(folder);
  const bundles = packageJson.bundleDependencies ?? packageJson.bundledDependencies;
  const leftOut = [".git", ".partwise", "partwise.lock.json", ...(bundles ? [] : ["node_modules"])];

  const copy = join(staging, "source");
  await cp(folder, copy, { recursive: true, filter: (path) => !leftOut.includes(relative(folder, path)) });

  // It may be a link, and writing through that would change the original.
  await rm(join(copy, "package.json"));
  await writeFile(join(copy, "package.json"), JSON.stringify(withoutWorkspacePeers(packageJson), null, 2));
  await runNpm(["pack", "./source", "--pack-destination=."], staging);

  const packed = (await readdir(staging)).find((name) => name.endsWith(".tgz"));
  if (!packed)
    throw new InstallError("npm-failed", `npm made no tarball of ${folder}. Try "npm pack" there.`);
  return join(staging, packed);
}

/** In a monorepo a plugin names the contracts as `workspace:^`, which npm cannot read and a build does not need. */
function withoutWorkspacePeers(packageJson: Record<string, unknown>): Record<string, unknown> {
  const peers = Object.entries(packageJson.peerDependencies ?? {});
  const published = peers.filter(([, range]) => !String(range).startsWith("workspace:"));
  return { ...packageJson, peerDependencies: Object.fromEntries(published) };
}

function readPackageJson(folder: string): Record<string, unknown> {
  try {
    return Object(readJson(join(folder, "package.json")));
  } catch {
    throw new InstallError("invalid-package", `${folder} has no valid package.json. Name a plugin's folder.`);
  }
}
