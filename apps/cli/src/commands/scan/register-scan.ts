import { severities } from "@partwise/contracts";
import { type Command, Option } from "commander";
import { addHostFlags, collect, jobCount } from "../../flags/shared-flags.js";

const SCAN_HELP = `
Examples:
  partwise scan .                        everything under this folder
  partwise scan backup.tar.gz --format json --output report.json
  partwise scan mail --use secrets --use pii --format html --output report.html
  partwise scan --staged                 what is about to be committed
  cat build.log | partwise scan -

Exit codes:
  0  everything was read, and nothing was found
  1  findings
  2  wrong usage or config
  3  no finding, but something could not be read or a plugin failed`;

/** Adds `partwise scan`. */
export function registerScan(program: Command): void {
  const command = program
    .command("scan")
    .description("find leaks in files, folders and whatever is nested in them")
    .argument("[path...]", 'files and folders, or "-" for standard input (default: the working directory)')
    .option(
      "--format <format>",
      "pretty, json, sarif, junit, csv, html, or a reporter's id (default: by the ending of --output, or pretty)",
    )
    .option("--output <file>", "write the report to a file")
    .option("--use <id>", "run this scanner (repeatable; default: secrets and every added scanner)", collect)
    .option("--param <id.key=value>", "set a plugin's parameter; repeat a key to build a list", collect)
    .option("--no-ignore", "also scan what .gitignore and .partwiseignore leave out")
    .addOption(
      new Option("--staged", "scan the changes in Git's index, as a pre-commit hook would").conflicts(
        "gitHistory",
      ),
    )
    .option("--jobs <n>", "the most processes that scan at once (default: one for each core)", jobCount)
    .option("--git-history", "scan every version of every file in the Git repository")
    .option("--queue <redis-url>", "spread the files over the workers of this Redis")
    .option("--baseline <file>", "leave out the findings that this baseline holds")
    .option("--write-baseline <file>", "accept all present findings, and write them to a baseline")
    .addOption(
      new Option("--fail-on <severity>", "exit with 1 from this severity up (default: info)").choices([
        ...severities,
        "none",
      ]),
    )
    .addHelpText("after", SCAN_HELP);

  addHostFlags(command).action(async (paths, flags) => {
    const { scanCommand } = await import("./scan-command.js");
    process.exitCode = await scanCommand(paths, flags);
  });
}
