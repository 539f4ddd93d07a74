import type { PluginDescription } from "@partwise/host";
import { readBarePreset, readProject } from "../plugin-project.js";
import { replaceBuild } from "./replace-build.js";

/**
 * Builds the plugin package in a folder into its `dist`, with its manifest. What is under `dependencies` stays
 * outside; all else is bundled, with its licence notices. A failed build leaves the last good one in place.
 * A preset with no plugin of its own needs no build, and gives an empty list.
 */
export async function buildPlugin(folder: string): Promise<readonly PluginDescription[]> {
  if (readBarePreset(folder)) return [];

  const { plugins } = await replaceBuild(readProject(folder));
  return plugins;
}
