import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PluginInfo } from "@partwise/host";
import { runChild } from "../build/run-child.js";
import { DevkitError } from "../devkit-error.js";
import type { PackageFolder, PluginProject } from "../plugin-project.js";
import type { CheckPluginOptions } from "./check-plugin-options.js";
import { findExamples } from "./find-examples.js";
import { note, problem, type Remark } from "./remark.js";
import type { ExampleRun } from "./run-examples.js";

/** The host bounds each call. This bounds the import of the build, and the sum of the calls. */
const TIMEOUT_MS = 300_000;

/** Calls plugins of another application's extension points with that application's examples. */
export async function checkExamples(
  project: PluginProject | PackageFolder,
  plugins: readonly PluginInfo[],
  options: CheckPluginOptions,
): Promise<Remark[]> {
  if (plugins.length === 0 && options.examples === undefined) return [];
  const { sources, remarks } = findExamples(project, options.examples);

  for (const plugin of plugins) {
    const { id, point } = plugin;
    const key = `${point.id}@${point.version}`;
    const source = sources.find(({ byPoint }) => byPoint[key]?.length);

    if (!("manifest" in project) || plugin.package !== project.name) {
      remarks.push(note(`${id} was not called: it belongs to ${plugin.package}.`, "Check that package."));
    } else if (source) {
      const examples = source.byPoint[key] ?? [];
      remarks.push(
        ...(await run(project, {
          plugin,
          examples,
          source: source.name,
          parameters: options.parameters?.[id],
        })),
      );
    } else {
      remarks.push(noExamples(id, key));
    }
  }
  return remarks;
}

function noExamples(id: string, key: string): Remark {
  return note(
    `${id} was not called: there are no examples for ${key}.`,
    `Ask the application to publish some, under "partwiseContracts" in its contracts package. Or pass --examples FILE, ` +
      `with { "${key}": [{ "method": "NAME", "arguments": [] }] } in it.`,
  );
}

async function run(project: PluginProject, request: ExampleRun): Promise<readonly Remark[]> {
  // Examples can be too long for a command line.
  const folder = await mkdtemp(join(tmpdir(), "partwise-examples-"));
  const file = join(folder, "run.json");

  try {
    await writeFile(file, JSON.stringify(request));
    return await runChild<Remark[]>(project, {
      program: "./run-examples.js",
      argument: file,
      stdio: ["ignore", 2, 2, "ipc"],
      timeout: TIMEOUT_MS,
      noReplyMessage: `the examples of ${request.plugin.id} ended or hung the process.`,
    });
  } catch (error) {
    if (!(error instanceof DevkitError)) throw error;
    return [problem(error.message, "Look at the code that runs outside create().")];
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
