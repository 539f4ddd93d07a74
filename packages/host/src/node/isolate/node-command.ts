import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Permissions } from "@partwise/contracts/core";
import { PLUGIN_PROCESS_VARIABLE } from "../bundle/bundle.js";
import { outermost } from "./code-paths.js";

/** A program and all that it is started with. */
export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** The command that runs `script` under Node's permission model, with a clean environment. */
export function nodeCommand(
  script: string | undefined,
  access: Required<Permissions>,
  memoryLimit: number,
): Command {
  const knows = (flag: string): boolean => process.allowedNodeEnvironmentFlags.has(flag);
  const allow = (kind: string, paths: readonly string[]): string[] =>
    // Node takes a path for a folder only if it exists at the start.
    outermost(paths).map((path) => `--allow-fs-${kind}=${existsSync(path) ? path : join(path, "*")}`);

  const flags = [
    knows("--permission") ? "--permission" : "--experimental-permission",
    "--disable-warning=ExperimentalWarning",
    "--disable-warning=SecurityWarning",
    ...(Number.isFinite(memoryLimit) ? [`--max-old-space-size=${Math.ceil(memoryLimit * 0.75)}`] : []),
    ...allow("read", [...access.read, ...access.write]),
    ...allow("write", access.write),
    ...(access.childProcesses ? ["--allow-child-process", "--allow-worker"] : []),
    ...(access.nativeAddons ? ["--allow-addons"] : []),
    ...(access.network && knows("--allow-net") ? ["--allow-net"] : []),
  ];

  const names = access.childProcesses ? ["PATH", ...access.env] : access.env;
  const env = {
    ...Object.fromEntries(names.map((name) => [name, process.env[name]])),
    [PLUGIN_PROCESS_VARIABLE]: "1",
  };
  if (script !== undefined) return { file: process.execPath, args: [...flags, script], env };

  // An executable takes its command line for the application's, so Node's flags must come this way.
  const quoted = flags.map((flag) => `"${flag.replace(/["\\]/g, "\\$&")}"`);
  return { file: process.execPath, args: [], env: { ...env, NODE_OPTIONS: quoted.join(" ") } };
}
