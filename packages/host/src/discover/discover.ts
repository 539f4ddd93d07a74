import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { IPlugin } from "@partwise/contracts";
import { messageOf } from "@partwise/internal";
import { withEmbedded } from "../bundle/discover-embedded.js";
import type { ModuleSource, PluginSource } from "../host-options.js";
import { PluginError } from "../plugin-error.js";
import type { Code, Discovered } from "./candidate.js";
import { describePlugin } from "./describe-plugin.js";
import { discoverPackages } from "./discover-packages.js";
import { checkDescription } from "./manifest.js";

const APPLICATION = "(application)";

/** Finds the plugins of one source, and runs none of their code. */
export function discover(source: PluginSource, cwd: string): Discovered[] {
  if (typeof source === "string") return discover({ package: source }, cwd);
  if ("module" in source) return [fromModule(source, cwd)];
  if ("point" in source) return [fromObject(source)];

  const { isolation } = source;
  return withEmbedded(source, cwd, () => discoverPackages(source, cwd)).map((found) =>
    found instanceof PluginError ? found : { ...found, isolation },
  );
}

function fromObject(plugin: IPlugin): Discovered {
  try {
    return ownCandidate(describePlugin(plugin), { kind: "object", plugin });
  } catch (cause) {
    return new PluginError(plugin.id, "discover", {
      code: "invalid-manifest",
      reason: `it cannot be described: ${messageOf(cause)}`,
      hint: "Make it with definePlugin, and give it parameters that JSON Schema can express.",
      cause,
    });
  }
}

function fromModule({ module, wrap, ...facts }: ModuleSource, cwd: string): Discovered {
  try {
    const entry = realpathSync(resolve(cwd, module));
    return ownCandidate(
      { ...facts, contract: 1 },
      { kind: "module", entry, directory: dirname(entry), wrap },
    );
  } catch (cause) {
    const reason = `cannot find the module: ${messageOf(cause)}`;
    return new PluginError(facts.id, "discover", {
      code: "package-not-found",
      reason,
      hint: "Check the path.",
      cause,
    });
  }
}

function ownCandidate(facts: unknown, code: Code): Discovered {
  const description = checkDescription(facts, "the application");
  if (description instanceof PluginError) return description;
  return { description, package: APPLICATION, version: "0.0.0", code };
}
