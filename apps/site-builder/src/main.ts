import { fileURLToPath } from "node:url";
import { printable } from "@partwise/contracts";
import { createHost, PluginError } from "@partwise/host";
import { sitePlugin } from "@site-builder/contracts";
import { Command } from "commander";
import { buildSite } from "./build-site.js";
import { SiteError } from "./site-error.js";
import { checkApart, writeSite } from "./write-site.js";

const APPLICATION = fileURLToPath(new URL("..", import.meta.url));

async function run(source: string, output: string, { plugin = [] }: { plugin?: string[] }): Promise<void> {
  // The user's plugins come first, so that one of them can replace one of ours.
  const host = await createHost({ plugins: [...plugin, { dependenciesOf: APPLICATION }] });

  try {
    const problems = host.problems([sitePlugin]);
    if (problems.length > 0) return problems.forEach(report);
    checkApart(source, output);

    const { files, failures } = await buildSite(await host.hooks(sitePlugin), source);
    writeSite(files, output);
    console.log(printable(`Wrote ${files.length} files to ${output}`));
    failures.forEach(report);
  } catch (error) {
    report(error);
  } finally {
    await host.dispose();
  }
}

function report(error: unknown): void {
  if (!(error instanceof SiteError || error instanceof PluginError)) throw error;
  console.error(printable(error.message));
  process.exitCode = 1;
}

await new Command("site-builder")
  .description("Turns a folder of Markdown files into a site.")
  .argument("<source>", "the folder of pages and other files")
  .argument("<output>", "where the site goes; files of the same name are replaced")
  .option("--plugin <folder>", "add a plugin package (repeatable)", (folder, earlier: string[] = []) => [
    ...earlier,
    folder,
  ])
  .action(run)
  .parseAsync();
