import type { Command } from "commander";
import type { Answers } from "../plan-project.js";
import { UsageError } from "../usage-error.js";

interface UpdateFlags extends Answers {
  readonly yes?: boolean;
  readonly install: boolean;
  readonly dryRun?: boolean;
}

/** Adds `create-plugin update`. Where the flags ask for a new project, "update" is its folder, and goes to `create`. */
export function registerUpdate(
  program: Command,
  create: (folder: string, flags: UpdateFlags) => Promise<void>,
): void {
  program
    .command("update")
    .description("bring a project that this command made up to date, and keep your edits")
    .argument("[DIR]", "the project's folder (default: this one)")
    .option("--dry-run", "show the changes, and write nothing")
    .action(async (folder: string | undefined, _: unknown, command: Command) => {
      const flags = command.optsWithGlobals<UpdateFlags>();
      if (folder === undefined && !flags.dryRun && (await meansNewProject(flags)))
        return create("update", flags);

      if (describesProject(flags))
        throw new UsageError(
          "Flags such as --kind and --name are for a new project. Leave them out of an update.",
        );

      const { updateProject } = await import("./update-project.js");
      await updateProject(folder ?? ".", flags.dryRun === true);
    });
}

function describesProject(flags: UpdateFlags): boolean {
  return Object.keys(flags).some((name) => !["yes", "install", "dryRun"].includes(name));
}

/** `--yes` and `--no-install` fit both meanings, so the working directory decides. */
async function meansNewProject(flags: UpdateFlags): Promise<boolean> {
  if (describesProject(flags)) return true;
  if (!flags.yes && flags.install) return false;

  const { readScaffold } = await import("./read-scaffold.js");
  return (await readScaffold(process.cwd())) === undefined;
}
