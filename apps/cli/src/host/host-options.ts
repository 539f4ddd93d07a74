import { existsSync, readdirSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { printable } from "@partwise/contracts";
import type {
  HostOptions,
  Isolation,
  LogEntry,
  PluginInfo,
  PluginOptions,
  PluginSource,
} from "@partwise/host";
import type { TextParameters } from "../flags/parse-parameters.js";
import { writeMessage } from "../terminal/output.js";
import { warnOfSkippedFile } from "./explain-plain-files.js";
import { showingStack } from "./show-stacks.js";

const BUILT_IN_FOLDER = fileURLToPath(new URL("plugins", import.meta.url));

/** The flags that say which plugins there are and how they run. */
export interface HostFlags {
  readonly plugin?: readonly string[];
  readonly param?: readonly string[];
  readonly isolation?: Isolation;
  /** In seconds. */
  readonly timeout?: number;
  /** A file, or `false` for `--no-config`. */
  readonly config?: string | false;
  /** Set by a command that has a folder of plugins of its own. It may be empty. */
  readonly pluginFolder?: string;
}

/** Whether a plugin came with the command. */
export function isBuiltIn(plugin: PluginInfo): boolean {
  return plugin.directory?.startsWith(BUILT_IN_FOLDER + sep) === true;
}

/** Where the plugins come from, highest priority first, and where they keep their settings. */
export function baseOptions(
  flags: HostFlags,
  configured: readonly PluginSource[],
  baseFolder: string,
): HostOptions {
  const added = (flags.plugin ?? []).map((name) => (isPluginFolder(name) ? { folder: name } : name));
  const own = flags.pluginFolder ? [{ folder: flags.pluginFolder }] : [];
  return {
    plugins: [...added, ...configured, ...own, { folder: BUILT_IN_FOLDER, isolation: "inline" }],
    settingsFolder: resolve(baseFolder, ".partwise", "settings"),
    around: process.env.PARTWISE_DEBUG ? (_, next) => showingStack(next()) : undefined,
    log,
  };
}

/** Overrides the config's options with the flags. */
export function applyFlags(
  options: HostOptions,
  flags: HostFlags,
  parameters: TextParameters,
  found: readonly PluginInfo[],
): HostOptions {
  const timeout = flags.timeout && flags.timeout * 1000;
  const perPlugin = new Map<string, PluginOptions>();

  // A configured plugin's parameters already have `--param` merged into them.
  for (const [id, given] of Object.entries(parameters)) perPlugin.set(id, { parameters: Object(given) });
  for (const [id, own] of Object.entries(options.perPlugin ?? {})) {
    const isBuiltInId = found.every((plugin) => plugin.id !== id || isBuiltIn(plugin));
    const isolation = isBuiltInId ? own.isolation : (flags.isolation ?? own.isolation);
    perPlugin.set(id, { ...perPlugin.get(id), ...own, isolation, timeout: timeout ?? own.timeout });
  }

  return {
    ...options,
    isolation: flags.isolation ?? options.isolation,
    timeout: timeout ?? options.timeout,
    perPlugin: Object.fromEntries(perPlugin),
  };
}

/** Whether a path is a folder of packages or packed plugins, and not a package itself. */
function isPluginFolder(path: string): boolean {
  if (existsSync(join(path, "package.json"))) return false;
  try {
    return readdirSync(path).some(
      (name) => name.startsWith("@") || name.endsWith(".mjs") || existsSync(join(path, name, "package.json")),
    );
  } catch {
    // It may be a package's name. The host says so if it is not.
    return false;
  }
}

function log({ plugin, level, message, code }: LogEntry): void {
  // Such an id comes from a flag or from the config, and the command has its own message for each.
  if (code === "unknown-id") return;

  if (code === "plain-file") warnOfSkippedFile(plugin);
  else if (level !== "debug" || process.env.PARTWISE_DEBUG) writeMessage(printable(`[${plugin}] ${message}`));
}
