import type { PluginPolicy } from "../../core/policy/policy.js";
import { heapFlags, inspectFlag, withAliases } from "./node-flags.js";

/** The arguments that hold Deno to a policy, through its own permissions. */
export function denoFlags({ access, memoryLimit, inspect }: PluginPolicy): string[] {
  const { granted } = access;

  // Deno separates paths by commas, and reads two as one that belongs to the path.
  const allow = (kind: string, paths: readonly string[]): string[] =>
    withAliases(paths, access).map((path) => `--allow-${kind}=${path.replaceAll(",", ",,")}`);

  return [
    ...[
      "run",
      "--quiet",
      "--ext=mjs",
      "--no-prompt",
      "--no-config",
      "--no-lock",
      "--no-remote",
      "--no-code-cache",
    ],
    ...["--node-modules-dir=manual", "--unstable-detect-cjs"],
    ...heapFlags(memoryLimit).map((flag) => `--v8-flags=${flag}`),
    ...(inspect ? [inspectFlag(inspect)] : []),
    // The environment holds only what was granted, and Node lets every plugin ask about the machine.
    ...["--allow-env", "--allow-sys"],
    ...allow("read", [...granted.read, ...granted.write]),
    ...allow("write", granted.write),
    ...(granted.childProcesses ? ["--allow-run"] : []),
    ...(granted.nativeAddons ? ["--allow-ffi"] : []),
    ...(granted.network ? ["--allow-net"] : []),
  ];
}

/** Deno will not start without a name for its cache, and the sandbox has no home folder. The cache need not exist. */
export function denoVariables({ isolation }: PluginPolicy): Record<string, string | undefined> {
  const cache = isolation === "sandbox" ? "/no-cache" : process.env.DENO_DIR;
  return { ...(cache && { DENO_DIR: cache }), DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" };
}
