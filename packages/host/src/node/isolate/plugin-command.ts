import type { PluginPolicy } from "../../core/policy/policy.js";
import { currentBundle, PLUGIN_PROCESS_VARIABLE } from "../bundle/bundle.js";
import { LOCALE_VARIABLES, SHARED_PROCESS } from "../child/variables.js";
import { denoFlags, denoVariables } from "./deno-flags.js";
import type { Engine } from "./engine.js";
import { nodeFlags } from "./node-flags.js";

/** A program and all that it is started with. */
export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The variables that are read as it starts, and that the plugin is not to see. */
  readonly startUpVariables: readonly string[];
}

/** The command for a process with only the policy's permissions and a clean environment. Its program comes on standard input. */
export function pluginCommand(engine: Engine, policy: PluginPolicy, isShared: boolean): Command {
  const { granted } = policy.access;
  const flags = engine.kind === "deno" ? denoFlags(policy) : nodeFlags(engine, policy);
  const bundle = currentBundle();
  const isExecutable = bundle !== undefined && bundle.script === undefined;

  // Dates and numbers are formatted as they would be inline.
  const visible = ["TZ", ...(granted.childProcesses ? ["PATH"] : []), ...granted.env].filter(
    (name) => name !== "NODE_OPTIONS",
  );
  const locale = localeVariable().filter((name) => !visible.includes(name));
  const own = {
    [PLUGIN_PROCESS_VARIABLE]: isShared ? SHARED_PROCESS : "1",
    // An executable takes its command line for the application's, so Node's flags must come this way.
    ...(isExecutable && {
      NODE_OPTIONS: flags.map((flag) => `"${flag.replace(/["\\]/g, "\\$&")}"`).join(" "),
    }),
    ...(engine.kind === "deno" && denoVariables(policy)),
  };

  return {
    file: engine.file,
    // A bundle starts itself again, so that the plugins inside it can be loaded.
    args: isExecutable ? [] : [...flags, bundle?.script ?? "-"],
    env: {
      ...Object.fromEntries([...visible, ...locale].map((name) => [name, process.env[name]])),
      ...own,
      ...runAsNode(),
    },
    startUpVariables: [...Object.keys(own), ...locale],
  };
}

/** The variable that sets the locale, unless it gives Node's default. Setting a locale up takes a process some time. */
function localeVariable(): string[] {
  const name = LOCALE_VARIABLES.find((one) => process.env[one]);
  return name && !/^(?:C|POSIX|en_US)(?:\.|$)/.test(process.env[name] ?? "") ? [name] : [];
}

/** Without this, Electron's program would open the application again. It stays set, for the plugin's own children. */
export function runAsNode(): Record<string, string> {
  return process.versions.electron ? { ELECTRON_RUN_AS_NODE: "1" } : {};
}
