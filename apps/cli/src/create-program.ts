import { printable } from "@partwise/contracts";
import { Command } from "commander";
import { registerBundle } from "./commands/bundle/register-bundle.js";
import { registerCheck } from "./commands/check/register-check.js";
import { registerMonitor } from "./commands/monitor/register-monitor.js";
import { registerParts } from "./commands/parts/register-parts.js";
import { registerPlugins } from "./commands/plugins/register-plugins.js";
import { registerScan } from "./commands/scan/register-scan.js";
import { registerWorker } from "./commands/worker/register-worker.js";
import { writeResult } from "./terminal/output.js";

/** Set by the build. */
declare const PARTWISE_VERSION: string;

/** The command line. Each command's code is imported only when it runs. */
export function createProgram(): Command {
  const program = new Command("partwise")
    .description("Finds leaks in folders, archives, mail and documents, with plugins")
    .version(PARTWISE_VERSION)
    .exitOverride()
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({
      writeOut: writeResult,
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    });

  registerScan(program);
  registerWorker(program);
  registerParts(program);
  registerCheck(program);
  registerMonitor(program);
  registerBundle(program);
  registerPlugins(program);
  return program;
}
