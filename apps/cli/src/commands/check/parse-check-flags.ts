import { Command, CommanderError, Option } from "commander";
import { addHostFlags, collect } from "../../flags/shared-flags.js";
import type { HostFlags } from "../../host/host-options.js";
import { UsageError } from "../../usage-error.js";

/** How a result is printed. */
export type CheckFormat = "nagios" | "json";

/** The parsed arguments of `partwise check`. */
interface CheckArguments {
  readonly id: string | undefined;
  readonly flags: HostFlags & { readonly help?: boolean };
  /** The usage and the options, for help. */
  readonly usage: () => string;
}

/** Parses the arguments after `partwise check`. */
export function parseCheckFlags(args: readonly string[]): CheckArguments {
  const command = new Command("partwise check")
    .description("Runs one check. Exits with 0 for ok, 1 for warning, 2 for critical and 3 for unknown.")
    .argument("[id]", "the check to run")
    .option("--param <key=value>", "set a parameter; repeat a key to build a list", collect)
    .addOption(
      new Option("--format <format>", "how to print the result")
        .choices(["nagios", "json"])
        .default("nagios"),
    )
    .helpOption(false)
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  addHostFlags(command).option("-h, --help", "list the checks, or the parameters of one");

  try {
    command.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;

    // The value of an unknown flag may be a secret.
    const message = error.message
      .replace(/^error: /, "")
      .replace(/^(unknown option '(?:--[^=]*=|-[^-])).+'/s, "$1…'");
    throw new UsageError(...message.split("\n"), '(see "partwise check --help")');
  }

  return { id: command.args[0], flags: command.opts(), usage: () => command.helpInformation() };
}

/** Finds `--format` without parsing the other flags, because errors in them are printed in this format too. */
export function findFormat(args: readonly string[]): CheckFormat {
  const words = args.flatMap((word) => (word.startsWith("--format=") ? word.split("=") : word));
  const at = words.lastIndexOf("--format");
  return at !== -1 && words[at + 1] === "json" ? "json" : "nagios";
}
