import type { Candidate } from "../../core/manifest/candidate.js";
import { pluginRuntime } from "../../core/runtime/plugin-runtime.js";
import type { Runtime } from "../../core/runtime/runtime.js";
import { HostFailure } from "../../core/supervise/host-failure.js";
import type { RuntimeHandle, RuntimeListener } from "../../core/supervise/platform.js";
import type { PluginPolicy } from "../../core/supervise/policy.js";
import { importRuntime } from "../load/import-runtime.js";

/** Runs a plugin in this process or in a child process, as its isolation level asks. */
export async function launch(
  { code, description }: Candidate,
  limits: PluginPolicy,
  listener: RuntimeListener,
): Promise<RuntimeHandle> {
  if (code.kind === "object") {
    if (limits.isolation === "inline") return inline(async () => pluginRuntime(code.plugin));

    throw new HostFailure({
      code: "isolation-unavailable",
      reason: `a plugin object cannot move to the "${limits.isolation}" level`,
      hint: "Build it as a package, and name its folder.",
    });
  }

  const expected = code.kind === "module" ? undefined : description;
  const entry =
    code.kind === "embedded" ? { embedded: code.directory, prepared: code.prepare() } : code.entry;
  if (limits.isolation === "inline") return inline(() => importRuntime(entry, expected));

  // An application that isolates nothing never loads the code for child processes.
  const { launchIsolated } = await import("../isolate/launch-isolated.js");
  return launchIsolated({ entry, directory: code.directory }, expected, limits, listener);
}

function inline(load: () => Promise<Runtime>): RuntimeHandle {
  return { load, close: async () => {} };
}
