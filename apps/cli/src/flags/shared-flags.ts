import { type Command, InvalidArgumentError, Option } from "commander";

/** Lets a flag be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Reads a number above 0. */
function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError("Give a number above 0.");
  return value;
}

/** Reads a number of processes. */
export function jobCount(text: string): number {
  const value = Number(text);
  if (!(Number.isInteger(value) && value >= 1 && value <= 256))
    throw new InvalidArgumentError("Give a whole number from 1 to 256.");
  return value;
}

/** `--format`, for commands that can print either text or JSON. */
export function formatOption(): Option {
  return new Option("--format <format>", "how to print the result")
    .choices(["pretty", "json"])
    .default("pretty");
}

/** Adds the flags that say which plugins there are and how they run. */
export function addHostFlags(command: Command): Command {
  return command
    .option(
      "--plugin <dir|package>",
      "add a plugin package, a .js, .mjs or .cjs file, or a folder of packages (repeatable)",
      collect,
    )
    .option(
      "--config <file>",
      "read this config (default: partwise.config.json, .yaml or .xml, if there is one)",
    )
    .option("--no-config", "read no config, and leave out installed plugins")
    .addOption(
      new Option("--isolation <level>", "where plugins that are not built in run (default: process)").choices(
        ["inline", "process", "sandbox"],
      ),
    )
    .option(
      "--timeout <seconds>",
      "the longest that one plugin load or call may take (default: 30)",
      positiveNumber,
    );
}
