import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { messageOf } from "@partwise/internal";
import type { ModuleSource, PluginSource } from "../../core/api/host-options.js";
import { PluginError } from "../../core/api/plugin-error.js";
import type { Discovered } from "../../core/manifest/candidate.js";
import { fromObject, ownCandidate } from "../../core/manifest/from-object.js";
import { withAdded, withEmbedded } from "./discover-embedded.js";
import { discoverPackages } from "./discover-packages.js";

/** Finds the plugins of the sources, and runs none of their code. */
export function discover(sources: readonly PluginSource[], cwd: string): Discovered[] {
  return withAdded(sources.flatMap((source) => fromSource(source, cwd)));
}

function fromSource(source: PluginSource, cwd: string): Discovered[] {
  if (typeof source === "string") return fromSource({ package: source }, cwd);
  if ("module" in source) return [fromModule(source, cwd)];
  if ("point" in source) return [fromObject(source)];

  const { isolation } = source;
  return withEmbedded(source, cwd, () => discoverPackages(source, cwd)).map((found) =>
    found instanceof PluginError ? found : { ...found, isolation },
  );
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
