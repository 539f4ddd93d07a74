import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { messageOf } from "@partwise/internal";
import type { FileSource, ModuleSource, PackageSource } from "../../core/api/host-options.js";
import { PluginError } from "../../core/api/plugin-error.js";
import type { Discovered } from "../../core/manifest/candidate.js";
import { ownCandidate } from "../../core/manifest/from-object.js";
import { withEmbedded } from "./discover-embedded.js";
import { discoverPackages } from "./discover-packages.js";

/** Finds the plugins of one source, and runs none of their code. */
export function discover(source: PackageSource | FileSource | ModuleSource, cwd: string): Discovered[] {
  if ("module" in source) return [fromModule(source, cwd)];
  if ("file" in source) return discoverPackages(source, cwd);
  return withEmbedded(source, cwd, () => discoverPackages(source, cwd));
}

function fromModule({ module, wrap, ...facts }: ModuleSource, cwd: string): Discovered {
  try {
    const entry = realpathSync(locateModule(module, cwd));
    return ownCandidate(
      { ...facts, contract: 1 },
      { kind: "module", entry, directory: dirname(entry), wrap },
    );
  } catch (cause) {
    const reason = `cannot find the module: ${messageOf(cause).split("\n")[0]}`;
    return new PluginError(facts.id, "discover", {
      code: "package-not-found",
      reason,
      hint: "Check the path, or install the package.",
      cause,
    });
  }
}

function locateModule(module: string, cwd: string): string {
  const path = resolve(cwd, module);
  return existsSync(path) ? path : createRequire(resolve(cwd, "index.js")).resolve(module);
}
