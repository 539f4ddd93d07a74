import type { IPlugin } from "@partwise/contracts/core";
import { messageOf } from "@partwise/internal";
import { PluginError } from "../api/plugin-error.js";
import type { Code, Discovered } from "./candidate.js";
import { describePlugin } from "./describe-plugin.js";
import { checkDescription } from "./manifest.js";

const APPLICATION = "(application)";

/** Describes a plugin object that the application passed in. */
export function fromObject(plugin: IPlugin): Discovered {
  try {
    return ownCandidate(describePlugin(plugin), { kind: "object", plugin });
  } catch (cause) {
    return new PluginError(plugin.id, "discover", {
      code: "invalid-manifest",
      reason: `it cannot be described: ${messageOf(cause)}`,
      hint: "Correct it, and make it with definePlugin.",
      cause,
    });
  }
}

/** A plugin that belongs to the application and to no package. */
export function ownCandidate(facts: unknown, code: Code): Discovered {
  const description = checkDescription(facts, "the application", "Correct them.");
  if (description instanceof PluginError) return description;
  return { description, package: APPLICATION, version: "0.0.0", code };
}
