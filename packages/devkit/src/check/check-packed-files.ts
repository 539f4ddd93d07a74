import { exec } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { promisify } from "node:util";
import type { PluginProject } from "../plugin-project.js";
import { builtFiles } from "./built-files.js";
import { problem, type Remark } from "./remark.js";

const PACK = "npm pack --dry-run --json --ignore-scripts --offline --no-update-notifier";

/** Asks npm what it would publish, and compares that with the build and the files that `package.json` names. */
export async function checkPackedFiles(project: PluginProject): Promise<Remark[]> {
  const { main, types, exports, files } = project.packageJson;
  // A plugin works without its source maps, so publishing them is the author's choice.
  const built = builtFiles(project)
    .filter((name) => !name.endsWith(".map"))
    .map((name) => `dist/${name}`);
  const needed = [...new Set([...built, ...pathsIn([main, types, exports])])];
  const present = needed.filter((path) => existsSync(join(project.directory, path)));

  // Without a build, its files are absent for a reason that is reported already.
  const remarks = needed
    .filter((path) => built.length > 0 && !present.includes(path))
    .map((path) => problem(`package.json names ${path}, which does not exist.`, "Correct the path."));
  if (!Array.isArray(files)) {
    remarks.push(
      problem('package.json has no "files" list.', 'Add "files": ["dist"], to publish just that.'),
    );
  }

  try {
    const packed = await listPackedFiles(project, present);
    const missing = present.filter((path) => !packed.includes(path));
    if (missing.length > 0) {
      const hint = 'Cover them under "files" in package.json, and see that no .npmignore names them.';
      remarks.push(problem(`npm would leave out ${missing.join(", ")}.`, hint));
    }
  } catch (error) {
    const reason = String(error).replaceAll(/\s+/g, " ");
    remarks.push(problem(`npm could not list the files: ${reason}`, 'Get "npm pack --dry-run" to work.'));
  }
  return remarks;
}

function pathsIn(value: unknown): string[] {
  if (typeof value === "string") return value.includes("*") ? [] : [posix.normalize(value)];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(pathsIn) : [];
}

/** npm 10 runs `prepare` even under `--ignore-scripts`, so it is shown a copy that has no scripts. */
async function listPackedFiles(
  { directory, packageJson }: PluginProject,
  paths: readonly string[],
): Promise<string[]> {
  const copy = await mkdtemp(join(tmpdir(), "partwise-pack-"));

  try {
    for (const path of [...paths, ".npmignore", ".gitignore"]) {
      if (path.startsWith("../") || !existsSync(join(directory, path))) continue;
      await cp(join(directory, path), join(copy, path), { recursive: true });
    }
    await writeFile(join(copy, "package.json"), JSON.stringify({ ...packageJson, scripts: {} }));

    const { stdout } = await promisify(exec)(PACK, { cwd: copy });
    const tarballs = Object.values<{ files: { path: string }[] }>(JSON.parse(stdout));
    return tarballs.flatMap(({ files }) => files.map(({ path }) => path));
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
}
