import { existsSync } from "node:fs";
import { mkdtemp, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

/** Runs `work` in a temporary folder outside the project, with a copy of the project's npm settings. */
export async function withStagingFolder<Result>(
  project: string,
  work: (staging: string) => Promise<Result>,
): Promise<Result> {
  const staging = await realpath(await mkdtemp(join(tmpdir(), "partwise-install-")));

  try {
    // Without this file, npm would look for a project in the folders above.
    await writeFile(join(staging, "package.json"), "{}");

    const settings = findNpmrc(project);
    if (settings) await copyNpmrc(settings, join(staging, ".npmrc"));
    return await work(staging);
  } finally {
    await rm(staging, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The project's own `.npmrc`, or else that of the nearest package above it. */
function findNpmrc(project: string): string | undefined {
  for (let folder = project; ; folder = dirname(folder)) {
    const file = join(folder, ".npmrc");
    const isProjectOrPackage = folder === project || existsSync(join(folder, "package.json"));
    if (isProjectOrPackage && existsSync(file)) return file;
    if (dirname(folder) === folder) return undefined;
  }
}

async function copyNpmrc(from: string, to: string): Promise<void> {
  // npm takes a relative path from its working directory, which is now the staging folder.
  const settings = (await readFile(from, "utf8")).replace(
    /^([ \t]*(?:\S*:)?(?:cafile|certfile|keyfile|cache)[ \t]*=[ \t]*)([\w.].*)$/gm,
    (_line, key: string, path: string) => key + JSON.stringify(resolve(dirname(from), path.trim())),
  );

  // The project's workspaces are not in the staging folder.
  await writeFile(to, settings.replace(/^[ \t]*workspace(\[\])?[ \t]*=.*$/gm, ""), { mode: 0o600 });
}
