import { intro, log, outro } from "@clack/prompts";
import { printable } from "@partwise/contracts";
import { messageOf } from "@partwise/internal";
import { Command, CommanderError, Option } from "commander";
import { ask } from "./ask.js";
import { buildInfo } from "./build-info.js";
import { fillFolder } from "./fill-folder.js";
import { install } from "./install.js";
import { KINDS } from "./kinds.js";
import { nextSteps, partwiseHint } from "./next-steps.js";
import { type Answers, type Project, planProject } from "./plan-project.js";
import { registerUpdate } from "./update/register-update.js";
import { UsageError } from "./usage-error.js";

interface Flags extends Answers {
  readonly yes?: boolean;
  readonly install: boolean;
}

const KIND_FLAGS = Object.keys(KINDS).filter((kind) => kind !== "plugin");

const program = new Command("create-plugin")
  .description("Start a Partwise plugin, or an application that takes plugins")
  .argument("[DIR]", "a new or empty folder (default: named after the package)")
  .addOption(new Option("--kind <KIND>", "what to make; scanner by default").choices(KIND_FLAGS))
  .option("--point <PACKAGE#EXPORT>", "make a plugin for another application's extension point")
  .option("--name <NAME>", "the package's name, which gives the plugin's id (default: the folder's)")
  .option("--description <TEXT>", "one line on what it does")
  .option("-y, --yes", "ask nothing, and take the defaults")
  .option("--no-install", "write the files only")
  .version(buildInfo.version)
  .showHelpAfterError("Run create-plugin --help for the options.")
  .exitOverride()
  .action(create);
registerUpdate(program, create);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}

async function create(folder: string | undefined, flags: Flags): Promise<void> {
  if (flags.point !== undefined && flags.kind) {
    throw new UsageError("--point and --kind both say what to make. Leave out --kind.");
  }

  const interactive = !flags.yes && process.stdin.isTTY && process.stdout.isTTY && !process.env.CI;
  const print = interactive ? log.step : console.log;
  if (interactive) intro("create-plugin");

  const given: Answers = { ...flags, folder, ...(flags.point !== undefined && { kind: "plugin" }) };
  const project = planProject(interactive ? await ask(given) : given);
  warnOfShadowing(project);

  await fillFolder(project.folder, async (signal) => {
    if (project.point) print(`Reading ${printable(project.point.label)}`);
    const contracts = await contractsOf(project, signal);

    // plop is most of this program, and --help has no use for it.
    const { writeProject } = await import("./write-project.js");
    await writeProject({ ...project, contracts });
    const { writeRecord } = await import("./update/write-record.js");
    await writeRecord(project);
    if (!flags.install) return;

    print(`Installing with ${project.manager.name}`);
    await install(project, signal);
  });

  const steps = nextSteps(project, flags.install).map((step) => `  ${printable(step)}`);
  print(
    `Made the ${project.kind} "${project.id}" in ${printable(project.folder)}. Next:\n\n${steps.join("\n")}`,
  );

  const hint = partwiseHint(project);
  if (hint) print(printable(hint));
  if (interactive) outro("README.md has the rest.");
}

async function contractsOf(project: Project, signal: AbortSignal): Promise<Project["contracts"]> {
  if (!project.point) return undefined;

  const { readContracts } = await import("./point/read-contracts.js");
  return readContracts(project.point, project, signal);
}

function warnOfShadowing({ id, kind }: Project): void {
  if (buildInfo.builtIn.some((plugin) => plugin.id === id && plugin.point === `partwise.${kind}`)) {
    console.error(
      `warning: "${id}" is also the id of a built-in ${kind}, and one will shadow the other. To keep both, change the id in src/index.ts.`,
    );
  }
}

/** Prints an error, unless commander already has, and gives the exit code. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;

  console.error(`error: ${printable(messageOf(error))}`);
  return error instanceof UsageError ? 2 : 1;
}
