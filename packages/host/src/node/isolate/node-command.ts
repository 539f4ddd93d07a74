import { existsSync } from "node:fs";
import { join } from "node:path";
import { isInside } from "@partwise/internal";
import type { Access } from "../../core/policy/grants.js";
import type { PluginPolicy } from "../../core/policy/policy.js";
import { PLUGIN_PROCESS_VARIABLE } from "../bundle/bundle.js";
import { LOCALE_VARIABLES, SHARED_PROCESS } from "../child/variables.js";
import { outermost } from "./code-paths.js";

/** A program and all that it is started with. */
export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The variables that Node reads as it starts, and that the plugin is not to see. */
  readonly startUpVariables: readonly string[];
}

/** The command that runs `script` under Node's permission model, with a clean environment. */
export function nodeCommand(script: string | undefined, policy: PluginPolicy, isShared: boolean): Command {
  const { granted } = policy.access;
  const flags = nodeFlags(policy);

  // Dates and numbers are formatted as they would be inline.
  const visible = ["TZ", ...(granted.childProcesses ? ["PATH"] : []), ...granted.env];
  const locale = LOCALE_VARIABLES.filter((name) => process.env[name] && !visible.includes(name));
  const startUpVariables = [PLUGIN_PROCESS_VARIABLE, "NODE_OPTIONS", ...locale];
  const env = {
    ...Object.fromEntries([...visible, ...locale].map((name) => [name, process.env[name]])),
    [PLUGIN_PROCESS_VARIABLE]: isShared ? SHARED_PROCESS : "1",
  };
  if (script !== undefined)
    return { file: process.execPath, args: [...flags, script], env, startUpVariables };

  // An executable takes its command line for the application's, so Node's flags must come this way.
  const quoted = flags.map((flag) => `"${flag.replace(/["\\]/g, "\\$&")}"`);
  return {
    file: process.execPath,
    args: [],
    env: { ...env, NODE_OPTIONS: quoted.join(" ") },
    startUpVariables,
  };
}

function nodeFlags({ isolation, access, memoryLimit }: PluginPolicy): string[] {
  const { granted } = access;
  const knows = (flag: string): boolean => process.allowedNodeEnvironmentFlags.has(flag);

  // SQLite opens files past the permission model, so it is only for a plugin that could do the same anyway.
  const mayUseSqlite = isolation === "sandbox" || granted.nativeAddons || granted.childProcesses;

  return [
    knows("--permission") ? "--permission" : "--experimental-permission",
    "--disable-warning=ExperimentalWarning",
    "--disable-warning=SecurityWarning",
    ...(Number.isFinite(memoryLimit) ? [`--max-old-space-size=${Math.ceil(memoryLimit * 0.75)}`] : []),
    ...allow("read", [...granted.read, ...granted.write], access.links),
    ...allow("write", granted.write, access.links),
    ...(granted.childProcesses ? ["--allow-child-process", "--allow-worker"] : []),
    ...(granted.nativeAddons ? ["--allow-addons"] : []),
    ...(granted.network && knows("--allow-net") ? ["--allow-net"] : []),
    ...(!mayUseSqlite && knows("--experimental-sqlite") ? ["--no-experimental-sqlite"] : []),
  ];
}

/** Node compares paths as they are written, so a folder behind a link is allowed under both of its names. */
function allow(kind: "read" | "write", paths: readonly string[], links: Access["links"]): string[] {
  const aliases = [...links].flatMap(([alias, real]) =>
    paths.some((path) => isInside(path, real)) ? alias : [],
  );

  // Node takes a path for a folder only if it exists at the start.
  return outermost([...paths, ...aliases]).map(
    (path) => `--allow-fs-${kind}=${existsSync(path) ? path : join(path, "*")}`,
  );
}
