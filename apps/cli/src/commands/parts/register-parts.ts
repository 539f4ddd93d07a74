import type { Command } from "commander";
import { addHostFlags, formatOption } from "../../flags/shared-flags.js";

/** Adds `partwise parts`. */
export function registerParts(program: Command): void {
  const command = program
    .command("parts")
    .description("show a tree of what is inside")
    .argument("<path...>", 'files and folders, or "-" for standard input')
    .addOption(formatOption())
    .option("--text", "show the text of text parts, with secrets masked")
    .option("--no-ignore", "also list what .gitignore and .partwiseignore leave out");

  addHostFlags(command).action(async (paths, flags) => {
    const { partsCommand } = await import("./parts-command.js");
    process.exitCode = await partsCommand(paths, flags);
  });
}
