import type { IExtensionPoint, IPlugin, Requirements } from "@partwise/contracts/core";
import type { PluginDescription, PointReference } from "../api/plugin-info.js";
import { describeParameters } from "./describe-parameters.js";

type Requirement = PluginDescription["requires"][string];

/** The static facts of a plugin object, as its manifest holds them. */
export function describePlugin(plugin: IPlugin): PluginDescription {
  const requires = Object.entries(plugin.requires ?? {}).map(([name, need]) => [name, describeNeed(need)]);

  return {
    // A plain file may write its plugin without `definePlugin`.
    contract: plugin.contract ?? 1,
    id: plugin.id,
    description: plugin.description,
    point: reference(plugin.point),
    traits: plugin.traits,
    ...(plugin.order && { order: plugin.order }),
    ...(plugin.group !== undefined && { group: plugin.group }),
    parameters: describeParameters(plugin),
    requires: Object.fromEntries(requires),
    permissions: plugin.permissions ?? {},
  };
}

function describeNeed(need: Requirements[string]): Requirement {
  if ("many" in need) return { point: reference(need.many), count: "many" };
  if ("optional" in need) return { point: reference(need.optional), count: "optional" };
  return { point: reference(need), count: "one" };
}

function reference({ id, version }: IExtensionPoint): PointReference {
  return { id, version };
}
