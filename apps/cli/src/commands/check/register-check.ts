import type { Command } from "commander";

/** Adds `partwise check`. It reads its own flags, since a mistake in them must be a Nagios result too. */
export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("run one check, as a Nagios plugin")
    .usage("[options] <id>")
    .argument("[id...]")
    .helpOption(false)
    .allowUnknownOption()
    .addHelpText("after", '\nSee "partwise check --help" for the options and the checks.')
    .action(async (args) => {
      const { checkCommand } = await import("./check-command.js");
      process.exitCode = await checkCommand(args);
    });
}
