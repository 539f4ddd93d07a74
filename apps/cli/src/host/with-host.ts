import { readdirSync } from "node:fs";
import { createHost, type HostOptions } from "@partwise/host";
import type { OpenedHost } from "../config/open-configured-host.js";
import { parseParameters, type TextParameters } from "../flags/parse-parameters.js";
import { UsageError } from "../usage-error.js";
import { checkParameterFlags } from "./check-parameter-flags.js";
import { explainMissingContracts } from "./explain-plain-files.js";
import { findInstalled } from "./find-installed.js";
import { applyFlags, baseOptions, type HostFlags } from "./host-options.js";
import { showStack, withStacks } from "./show-stacks.js";
import { warnOfUnusedGrants } from "./warn-of-unused-grants.js";

/** What a command runs with: the host, its config and the plugins named by flags. */
export interface HostContext extends OpenedHost {
  /** The ids that `--param` named. */
  readonly parameterIds: readonly string[];
}

interface WithHostOptions {
  /** With `false`, no plugin is loaded to check the config's parameters. */
  readonly validate?: boolean;
  /** With `false`, the warnings about the config and the plugins are left out. */
  readonly warn?: boolean;
}

/** Runs a command with a host, and disposes it afterwards. */
export async function withHost<Result>(
  flags: HostFlags,
  run: (context: HostContext) => Promise<Result>,
  { validate = true, warn = true }: WithHostOptions = {},
): Promise<Result> {
  const parameters = parseParameters(flags.param ?? [], "ID.KEY=VALUE");
  const opened = await open(flags, parameters, validate);
  const { config } = opened;
  const isDebugging = Boolean(process.env.PARTWISE_DEBUG);
  const host = isDebugging ? withStacks(opened.host) : opened.host;

  try {
    const missing = host.problems().filter((problem) => problem.code === "package-not-found");
    if (missing.length > 0) throw new UsageError(...missing.map((problem) => problem.message));

    if (warn) explainMissingContracts(host);
    if (warn && isDebugging) [...host.problems(), ...opened.failures].forEach(showStack);

    const unchecked = Object.entries(parameters).filter(
      ([id]) => !config?.plugins.some((one) => one.id === id),
    );
    const failures = [...opened.failures, ...(await checkParameterFlags(host, unchecked))];
    if (warn && config) warnOfUnusedGrants(host, Object.keys(config.grants));

    return await run({ host, config, failures, parameterIds: Object.keys(parameters) });
  } finally {
    await host.dispose();
  }
}

async function open(flags: HostFlags, parameters: TextParameters, validate: boolean): Promise<OpenedHost> {
  if (flags.config === undefined ? mayHaveConfig() : flags.config !== false) {
    const { openConfiguredHost } = await import("../config/open-configured-host.js");
    const opened = await openConfiguredHost(flags, parameters, validate);
    if (opened) return opened;
  }

  const options = applyFlags(baseOptions(flags, [], "."), flags, parameters, []);
  const host = await createHost(flags.config === false ? options : await withInstalled(options, flags));
  return { host, config: undefined, failures: [] };
}

async function withInstalled(options: HostOptions, flags: HostFlags): Promise<HostOptions> {
  const installed = await findInstalled(".");
  if (!installed) return options;

  // Grants depend on which packages have an id, and only a host can tell.
  const { plugins } = baseOptions(flags, installed.sources, ".");
  const discoveryHost = await createHost({ plugins, log() {} });
  const found = discoveryHost.list();
  await discoveryHost.dispose();

  return installed.grant({ ...options, plugins }, found);
}

/** A quick check, so that the config code is not loaded when there is no config file. */
function mayHaveConfig(): boolean {
  try {
    return readdirSync(".").some((name) => /^partwise\.config\./i.test(name));
  } catch {
    // A working directory that cannot be listed need not stop a scan of somewhere else.
    return false;
  }
}
