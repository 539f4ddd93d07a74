import { discoverIds } from "../discover-ids.js";
import type { PackageFolder } from "../plugin-project.js";
import { checkIsolated } from "./check-isolated.js";
import type { CheckPluginOptions } from "./check-plugin-options.js";
import { note, problem, type Remark } from "./remark.js";

/** Says what a preset with no plugin of its own brings, and runs those plugins as its users would. */
export async function checkPreset(preset: PackageFolder, options: CheckPluginOptions): Promise<Remark[]> {
  const ids = await discoverIds([preset.directory]);
  const remarks = await checkIsolated(preset, options);

  if (ids.length > 0) {
    const hint = 'If one is missing, move its package to "dependencies".';
    return [note(`${preset.name} is a preset, and brings ${ids.join(", ")}.`, hint), ...remarks];
  }

  // A dependency that is absent or broken explains it already.
  if (remarks.some(({ level }) => level === "problem")) return remarks;

  const hint = 'List plugin packages under "dependencies", and install them.';
  return [problem(`${preset.name} is a preset, and brings no plugin.`, hint), ...remarks];
}
