import type { Command } from "commander";
import { addHostFlags, formatOption } from "../../flags/shared-flags.js";

/** Adds `partwise plugins`. */
export function registerPlugins(program: Command): void {
  const plugins = program.command("plugins").description("see and manage plugins");
  registerInspectCommands(plugins);
  registerInstallCommands(plugins);
}

function registerInspectCommands(plugins: Command): void {
  const subcommand = (usage: string, description: string): Command =>
    addHostFlags(plugins.command(usage).description(description).addOption(formatOption()));

  subcommand("list", "list the plugins, without running any").action(async (flags) => {
    const { listCommand } = await import("./list-command.js");
    process.exitCode = await listCommand(flags);
  });

  subcommand("doctor", "check installed files, load each plugin, and explain every failure").action(
    async (flags) => {
      const { doctorCommand } = await import("./doctor-command.js");
      process.exitCode = await doctorCommand(flags);
    },
  );

  subcommand("info <id>", "show a plugin's parameters and permissions").action(async (id, flags) => {
    const { infoCommand } = await import("./info-command.js");
    process.exitCode = await infoCommand(id, flags);
  });
}

function registerInstallCommands(plugins: Command): void {
  const subcommand = (usage: string, description: string): Command =>
    plugins
      .command(usage)
      .description(description)
      .addOption(formatOption())
      .option("--config <file>", "use the lock file beside this config (default: in the working directory)");

  subcommand("add <package>", "install or update NAME[@RANGE], a tarball or a folder")
    .option("-y, --yes", "consent to its permissions, and to replacing built-in plugins")
    .action(async (spec, flags) => {
      const { addCommand } = await import("./install-commands.js");
      process.exitCode = await addCommand(spec, flags);
    });

  subcommand("remove <name>", "remove a package, by its name or a plugin's id").action(
    async (name, flags) => {
      const { removeCommand } = await import("./install-commands.js");
      process.exitCode = await removeCommand(name, flags);
    },
  );

  subcommand("install", "install or repair exactly what partwise.lock.json pins").action(async (flags) => {
    const { installCommand } = await import("./install-commands.js");
    process.exitCode = await installCommand(flags);
  });
}
