import { readBarePreset, readProject } from "../plugin-project.js";
import { checkDependencies } from "./check-dependencies.js";
import { checkFreshness } from "./check-freshness.js";
import { checkImports } from "./check-imports.js";
import { checkIsolated } from "./check-isolated.js";
import { checkPackedFiles } from "./check-packed-files.js";
import type { CheckPluginOptions } from "./check-plugin-options.js";
import { checkPreset } from "./check-preset.js";
import type { Remark } from "./remark.js";

/** Lists what to fix before publishing the built plugin package in a folder. The build is not changed. */
export async function checkPlugin(folder: string, options: CheckPluginOptions = {}): Promise<Remark[]> {
  const preset = readBarePreset(folder);
  if (preset) return [...checkDependencies(preset), ...(await checkPreset(preset, options))];

  const project = readProject(folder);
  return [
    ...(await checkFreshness(project)),
    ...(await checkImports(project)),
    ...checkDependencies(project),
    ...(await checkPackedFiles(project)),
    ...(await checkIsolated(project, options)),
  ];
}
