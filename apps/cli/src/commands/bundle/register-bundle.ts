import type { Command } from "commander";
import { collect } from "../../flags/shared-flags.js";

const BUNDLE_HELP = `
Examples:
  partwise bundle --output partwise.cjs                   this command, as a script
  partwise bundle --plugin ./ours --executable --output partwise
  partwise bundle dist/main.js --output app.cjs           your own application
  partwise bundle ./ours --output plugins/ours.mjs        one plugin, to drop into a folder`;

/** Adds `partwise bundle`. */
export function registerBundle(program: Command): void {
  program
    .command("bundle")
    .description("put an application and its plugins, or one plugin, in one file")
    .argument("[entry]", "an application's built entry file, or a plugin package (default: this command)")
    .requiredOption("--output <file>", "the file to write")
    .option("--plugin <dir>", "also embed this plugin package (repeatable)", collect)
    .option("--executable", "make a program that needs no Node")
    .addHelpText("after", BUNDLE_HELP)
    .action(async (entry, flags) => {
      const { bundleCommand } = await import("./bundle-command.js");
      process.exitCode = await bundleCommand(entry, flags);
    });
}
