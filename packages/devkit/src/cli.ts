import { printable } from "@partwise/contracts";
import { Command, InvalidArgumentError } from "commander";
import { replaceBuild } from "./build/replace-build.js";
import type { Build } from "./build/stage-build.js";
import { DevkitError } from "./devkit-error.js";
import { readBarePreset, readProject } from "./plugin-project.js";

type ParametersById = Record<string, Record<string, string>>;

const program = new Command("partwise-devkit").description("Builds and checks a Partwise plugin");

program
  .command("build")
  .description("bundle src/index.ts into dist, and write the manifest")
  .argument("[dir]", "the plugin's folder", ".")
  .option("-w, --watch", "build again after each change")
  .action(build);

program
  .command("check")
  .description("find what would go wrong once the built package is published")
  .argument("[dir]", "the plugin's folder", ".")
  .option("--fixtures <path...>", "files and folders to run it on (default: test/fixtures)")
  .option("--examples <file>", "calls to try on another application's point (default: its package's)")
  .option("--param <id.key=value>", "a parameter to run it with", addParameter)
  .action(check);

async function build(folder: string, options: { watch?: true }): Promise<void> {
  const preset = readBarePreset(folder);
  if (preset) {
    console.error(
      `${printable(preset.name)} is a preset with no plugin of its own, so there is nothing to build.`,
    );
    return;
  }

  if (options.watch) await watch(folder);
  else printBuild(await replaceBuild(readProject(folder)));
}

async function watch(folder: string): Promise<void> {
  const { watchPlugin } = await import("./build/watch-plugin.js");
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());

  await watchPlugin(folder, {
    signal: stop.signal,
    onBuild: printBuild,
    onError(error) {
      printError(error);
      console.error("dist is unchanged. Waiting for a change.");
    },
  });
}

async function check(
  folder: string,
  options: { fixtures?: string[]; examples?: string; param?: ParametersById },
): Promise<void> {
  const { checkPlugin } = await import("./check/check-plugin.js");
  const { fixtures, examples, param: parameters } = options;
  const remarks = await checkPlugin(folder, { fixtures, examples, parameters });
  for (const { level, message, hint } of remarks) {
    console.error(`${level}: ${printable(message)}\n  ${printable(hint)}`);
  }

  const count = remarks.filter(({ level }) => level === "problem").length;
  console.error(count === 0 ? "No problems found." : `Problems to correct before publishing: ${count}.`);
  if (count > 0) process.exitCode = 1;
}

function addParameter(text: string, earlier: ParametersById = {}): ParametersById {
  const [, id, key, value = ""] = /^([^.=]+)\.([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!id || !key) throw new InvalidArgumentError("Write it as ID.KEY=VALUE.");

  return { ...earlier, [id]: { ...earlier[id], [key]: value } };
}

function printBuild({ plugins, warnings }: Build): void {
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
  console.error(`Built ${plugins.map((plugin) => plugin.id).join(", ")}`);
}

/** Mistakes in the project and file system errors need no stack trace. A bug in the devkit does. */
function printError(error: unknown): void {
  const isExpected = error instanceof DevkitError || (error instanceof Error && "syscall" in error);
  console.error(isExpected ? error.message : error);
}

try {
  await program.parseAsync();
} catch (error) {
  printError(error);
  process.exitCode = 1;
}
