import { type RunningConsole, startConsole } from "@partwise/console";
import { printable } from "@partwise/contracts";
import { type Monitor, MonitorError, startMonitor } from "@partwise/monitor";
import { EXIT } from "../../exit-codes.js";
import { type HostContext, withHost } from "../../host/with-host.js";
import { onStopSignal } from "../../terminal/on-stop-signal.js";
import { log, writeResult } from "../../terminal/output.js";
import { UsageError } from "../../usage-error.js";
import { type MonitorFlags, type MonitorSettings, monitorSettings } from "./monitor-settings.js";
import { prepareDataFolder } from "./prepare-data-folder.js";
import { servicesAndNotifiers } from "./services-and-notifiers.js";
import { findToken, saveToken, type Token } from "./token.js";

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use. Stop what has it, or choose another with --port",
  EACCES: "this user may not use the port. Choose another with --port",
  EADDRNOTAVAIL: "this machine has no such address. Choose another with --host",
  ENOTFOUND: "there is no such name. Choose another with --host",
};

/** `partwise monitor` */
export async function monitorCommand(flags: MonitorFlags): Promise<number> {
  const settings = await monitorSettings(flags);
  const pluginFolder = prepareDataFolder(settings.dataFolder);
  const token = findToken(settings.dataFolder);

  return withHost({ ...flags, pluginFolder }, async (context) => {
    for (const failure of context.failures) log(failure.message);

    const monitor = await openMonitor(context, settings, flags.timeout);
    try {
      const server = await listen(monitor, context, settings, token);
      const stopped = new Promise<void>(onStopSignal);

      // Saved only after a successful start, so that no token is saved without being shown.
      if (token.origin === "new") saveToken(token);
      printAddress(server, settings, token);

      await stopped;
      await server.close();
      return EXIT.clean;
    } finally {
      await monitor.stop();
    }
  });
}

async function openMonitor(
  context: HostContext,
  settings: MonitorSettings,
  timeout?: number,
): Promise<Monitor> {
  const { dataFolder, programFolders, concurrency, retentionDays } = settings;
  const { host } = context;
  const work = servicesAndNotifiers(context, timeout);

  try {
    return await startMonitor({ ...work, host, dataFolder, programFolders, concurrency, retentionDays, log });
  } catch (error) {
    throw error instanceof MonitorError ? new UsageError(error.message) : error;
  }
}

async function listen(
  monitor: Monitor,
  { host }: HostContext,
  { address, port, allowedHosts }: MonitorSettings,
  token: Token,
): Promise<RunningConsole> {
  try {
    return await startConsole({ monitor, host, token: token.value, address, port, allowedHosts, log });
  } catch (error) {
    const { code, message } = Object(error);
    throw new UsageError(`Cannot listen on ${address}, port ${port}: ${LISTEN_FAILURES[code] ?? message}.`);
  }
}

function printAddress({ url, isLoopback }: RunningConsole, { address }: MonitorSettings, token: Token): void {
  if (!isLoopback) {
    log(
      `warning: other machines can reach ${address}, with no TLS, so the token and secrets travel in the clear.`,
    );
    log("Put a proxy that has TLS in front, or use an SSH tunnel.");
  }

  const link = token.origin === "new" ? `${url}#token=${token.value}` : url;
  const place = token.origin === "environment" ? "PARTWISE_TOKEN" : printable(token.file);
  writeResult(`The monitor is at ${link}\nIts token is in ${place}\n`);
}
