import { dirname } from "node:path";
import { type Config, ConfigError, findConfig, openConfig } from "@partwise/config";
import type { Host, PluginError } from "@partwise/host";
import type { TextParameters } from "../flags/parse-parameters.js";
import { findInstalled } from "../host/find-installed.js";
import { applyFlags, baseOptions, type HostFlags } from "../host/host-options.js";
import { POINTS } from "../host/points.js";
import { UsageError } from "../usage-error.js";
import { CONFIG_KEYS } from "./config-keys.js";

/** A host, and the config that it was made from. */
export interface OpenedHost {
  readonly host: Host;
  readonly config: CommandConfig | undefined;
  /** The plugins that failed to load when their parameters were to be checked. */
  readonly failures: readonly PluginError[];
}

/** The command's config. */
export type CommandConfig = Config<typeof CONFIG_KEYS.sections, typeof CONFIG_KEYS.instanceKeys>;

/** Makes the host from the config file and the flags. Returns `undefined` if there is no config file. */
export async function openConfiguredHost(
  flags: HostFlags,
  parameters: TextParameters,
  validate: boolean,
): Promise<OpenedHost | undefined> {
  try {
    const file = typeof flags.config === "string" ? flags.config : findConfig(".", "partwise.config");
    if (file === undefined) return undefined;

    const installed = await findInstalled(dirname(file));
    return await openConfig(file, {
      ...CONFIG_KEYS,
      points: POINTS,
      discover: (sources) => baseOptions(flags, [...sources, ...(installed?.sources ?? [])], dirname(file)),
      adjust: (options, found) =>
        applyFlags(installed?.grant(options, found) ?? options, flags, parameters, found),
      overrides: { origin: "--param", parameters },
      validate,
    });
  } catch (error) {
    throw error instanceof ConfigError ? new UsageError(...error.message.split("\n")) : error;
  }
}
