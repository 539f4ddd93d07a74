import { type Command, InvalidArgumentError } from "commander";
import { addHostFlags } from "../../flags/shared-flags.js";

/** Adds `partwise monitor`. */
export function registerMonitor(program: Command): void {
  const command = program
    .command("monitor")
    .description("run checks on a schedule, and serve a web console for them")
    .option(
      "--data <dir>",
      "keep the database, the token and added plugins here (default: .partwise/monitor)",
    )
    .option("--host <address>", "listen on this address (default: 127.0.0.1)")
    .option("--port <number>", "listen on this port; 0 picks a free one (default: 7380)", portNumber);

  addHostFlags(command).action(async (flags) => {
    const { monitorCommand } = await import("./monitor-command.js");
    process.exitCode = await monitorCommand(flags);
  });
}

/** Reads a TCP port, or 0. */
function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("Give 0 to 65535.");
  return Number(text);
}
