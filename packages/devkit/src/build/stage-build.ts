import { existsSync, readFileSync } from "node:fs";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import type { PluginDescription } from "@partwise/host";
import type { PluginProject } from "../plugin-project.js";
import type { BundleSummary } from "./bundle-source.js";
import type { BuildDescription } from "./describe-build.js";
import { hidePaths } from "./hide-paths.js";
import { licenceNotices } from "./licence-notices.js";
import { runChild } from "./run-child.js";
import { trimSourceMaps } from "./trim-source-maps.js";

/** How the folder of an unfinished build is named. */
export const STAGING_PREFIX = ".build-";

const IMPORT_TIMEOUT_MS = 30_000;
const FINDS_OWN_FILES = /\b__dirname\b|new URL\(\s*["'`][^"'`]+["'`],\s*import\.meta\.url/;

/** What a build made. */
export interface Build {
  readonly plugins: readonly PluginDescription[];
  /** The absolute paths of the files that it was made from. */
  readonly inputs: readonly string[];
  readonly warnings: readonly string[];
}

/** Builds a project into a folder that lasts until `use` ends. The project's last build is not touched. */
export async function stageBuild<Result>(
  project: PluginProject,
  use: (staging: string, build: Build) => Result | Promise<Result>,
): Promise<Result> {
  // The build is staged inside the package, where its imports resolve as they will later.
  await mkdir(project.output, { recursive: true });
  const staging = await mkdtemp(join(project.output, STAGING_PREFIX));

  try {
    return await use(staging, await buildInto(project, staging));
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

async function buildInto(project: PluginProject, staging: string): Promise<Build> {
  const write = (name: string, text: string): Promise<void> => writeFile(join(staging, name), text);

  const bundled = await runChild<BundleSummary>(project, {
    program: "./bundle-source.js",
    argument: staging,
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    noReplyMessage:
      "the bundler stopped without an answer. If you did not stop it, install the dependencies again.",
  });
  await hidePaths(staging, bundled.inputs);
  await trimSourceMaps(staging, project);
  if (project.packageJson.type !== "module") await write("package.json", '{ "type": "module" }\n');

  const inputs = bundled.inputs.map((file) => resolve(project.directory, file));
  // A library can hold another's code without its licence. The project's NOTICE makes up for that.
  const ownNotice = join(project.directory, "NOTICE");
  const notices =
    licenceNotices(inputs) + (existsSync(ownNotice) ? `\n${readFileSync(ownNotice, "utf8")}` : "");
  if (notices) await write("THIRD-PARTY-NOTICES.txt", notices);

  const { plugins, isList, warnings } = await runChild<BuildDescription>(project, {
    program: "./describe-build.js",
    argument: join(staging, "index.js"),
    stdio: ["ignore", 2, 2, "ipc"],
    timeout: IMPORT_TIMEOUT_MS,
    noReplyMessage: "importing it ended or hung the process. Do such work in create().",
  });
  const manifest = { version: 1, entry: "./index.js", plugins };
  await write(basename(project.manifest), `${JSON.stringify(manifest, null, 2)}\n`);
  await write("index.d.ts", declarations(isList));

  return {
    plugins,
    inputs,
    warnings: [...bundled.warnings, ...assetWarnings(project, bundled.included), ...warnings],
  };
}

function assetWarnings({ directory }: PluginProject, files: readonly string[]): string[] {
  return files
    .filter((file) => /\.[cm]?[jt]s$/.test(file))
    .filter((file) => FINDS_OWN_FILES.test(readFileSync(resolve(directory, file), "utf8")))
    .map(
      (file) =>
        `${file} may look for files beside itself, and they are not copied to dist. ` +
        'If it needs them, import them, or move its package to "dependencies".',
    );
}

function declarations(isList: boolean): string {
  const type = isList ? "readonly IPlugin[]" : "IPlugin";
  return `import type { IPlugin } from "@partwise/contracts";\n\ndeclare const plugin: ${type};\nexport default plugin;\n`;
}
