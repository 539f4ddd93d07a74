import { dirname, resolve } from "node:path";
import { ConfigError, findConfig, readConfig } from "@partwise/config";
import { CONFIG_KEYS } from "../../config/config-keys.js";
import type { CommandConfig } from "../../config/open-configured-host.js";
import type { HostFlags } from "../../host/host-options.js";
import { UsageError } from "../../usage-error.js";

/** The flags of `partwise monitor`. */
export interface MonitorFlags extends HostFlags {
  readonly data?: string;
  readonly host?: string;
  readonly port?: number;
}

/** How the monitor is to run. Its paths are absolute. */
export interface MonitorSettings {
  readonly dataFolder: string;
  readonly address: string;
  readonly port: number;
  readonly allowedHosts: readonly string[];
  readonly programFolders: readonly string[];
  readonly concurrency: number | undefined;
  readonly retentionDays: number | undefined;
}

/** Merges the flags, the config and the defaults. The host is created later, as it needs the data folder. */
export async function monitorSettings(flags: MonitorFlags): Promise<MonitorSettings> {
  const { base, section = {} } = await readSection(flags);

  return {
    dataFolder: flags.data ? resolve(flags.data) : resolve(base, section.data ?? ".partwise/monitor"),
    // To Node, an empty address would mean every address.
    address: (flags.host || section.host || "127.0.0.1").replace(/^\[(.+)\]$/, "$1"),
    port: flags.port ?? section.port ?? 7380,
    allowedHosts: section.allowedHosts ?? [],
    programFolders: (section.programFolders ?? []).map((folder) => resolve(base, folder)),
    concurrency: section.concurrency,
    retentionDays: section.retentionDays,
  };
}

async function readSection(flags: HostFlags): Promise<{ base: string; section?: CommandConfig["monitor"] }> {
  try {
    const file = flags.config ?? findConfig(".", "partwise.config");
    if (!file) return { base: "." };

    const config = await readConfig(file, CONFIG_KEYS);
    return { base: dirname(file), section: config.monitor };
  } catch (error) {
    throw error instanceof ConfigError ? new UsageError(...error.message.split("\n")) : error;
  }
}
