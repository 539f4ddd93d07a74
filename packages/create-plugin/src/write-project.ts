import { existsSync, readdirSync } from "node:fs";
import { cp, mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import nodePlop, { type ActionType } from "node-plop";
import { buildInfo } from "./build-info.js";
import { KINDS } from "./kinds.js";
import { locateSdk, type Sdk } from "./locate-sdk.js";
import { packageJson } from "./package-json.js";
import { unscoped } from "./package-name.js";
import type { Project } from "./plan-project.js";

const TEMPLATES = fileURLToPath(new URL("./templates", import.meta.url));

/** Writes all of a project's files into its folder. */
export async function writeProject(project: Project, sdk: Sdk = locateSdk(project)): Promise<void> {
  const { folder, kind, id, manager } = project;

  await writeFile(join(folder, "package.json"), `${JSON.stringify(packageJson(project, sdk), null, 2)}\n`);
  for (const { from, to } of sdk.tarballs) await cp(from, join(folder, to));

  // With `force`, an overlay's file replaces the base's.
  const plop = await nodePlop(undefined, { destBasePath: folder, force: true });
  plop.setHelper("json", (value: unknown) => JSON.stringify(value));
  const generator = plop.setGenerator(kind, { prompts: [], actions: layersOf(project).flatMap(addActions) });

  const { failures } = await generator.runActions({
    ...project,
    manager: manager.name,
    packageManager: manager.version !== undefined,
    yarn: manager.name === "yarn",
    sdk: sdk.specifiers,
    tarballs: sdk.tarballs.length > 0,
    tryIt: KINDS[kind].tryIt(id),
    command: unscoped(project.name),
    scoped: project.name.startsWith("@"),
    versions: { contracts: buildInfo.sdk["@partwise/contracts"], zod: buildInfo.tools.zod },
  });
  if (failures[0]) throw new Error(failures[0].error);

  for (const { path, content } of project.contracts?.files ?? []) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
}

function layersOf({ workspace, manager, kind }: Project): string[] {
  const settings = `managers/${manager.name}`;
  const standalone = existsSync(join(TEMPLATES, settings)) ? ["standalone", settings] : ["standalone"];

  return ["base", ...(workspace ? ["workspace"] : standalone), `kinds/${kind}`];
}

function addActions(layer: string): ActionType[] {
  return readdirSync(join(TEMPLATES, layer), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".hbs"))
    .map((file) => ({
      type: "add",
      templateFile: join(TEMPLATES, layer, file),
      path: file.replace(/\.hbs$/, "").replace(/^_/, "."),
    }));
}
