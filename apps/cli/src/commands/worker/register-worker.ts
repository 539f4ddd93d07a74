import type { Command } from "commander";
import { addHostFlags, collect, jobCount } from "../../flags/shared-flags.js";

/** Adds `partwise worker`. */
export function registerWorker(program: Command): void {
  const command = program
    .command("worker")
    .description('scan files for "partwise scan --queue"')
    .requiredOption("--queue <redis-url>", "take work from this Redis")
    .option(
      "--root <dir>",
      "read only under this folder (repeatable; default: the working directory)",
      collect,
    )
    .option("--param <id.key=value>", "set a plugin's parameter, as the scans do", collect)
    .option("--jobs <n>", "the most processes that scan at once (default: one for each core)", jobCount);

  addHostFlags(command).action(async (flags) => {
    const { workerCommand } = await import("./worker-command.js");
    process.exitCode = await workerCommand(flags);
  });
}
