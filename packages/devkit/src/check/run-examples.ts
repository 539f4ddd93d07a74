// Runs in a process of its own, because a point's result schemas are code, and come from the plugin's build.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { IExtensionPoint, IPlugin } from "@partwise/contracts";
import { createHost, type PluginInfo } from "@partwise/host";
import { messageOf } from "@partwise/internal";
import type { Example } from "@partwise/internal/contracts-package";
import type { ChildError } from "../build/run-child.js";
import { failure } from "./failure.js";
import { note, type Remark } from "./remark.js";
import { tryExample } from "./try-example.js";

/** What this program reads from the file that its argument names. */
export interface ExampleRun {
  readonly plugin: PluginInfo;
  readonly parameters: Readonly<Record<string, unknown>> | undefined;
  readonly examples: readonly Example[];
  /** The package or file that the examples come from. */
  readonly source: string;
}

async function runExamples({ plugin, parameters, examples, source }: ExampleRun): Promise<Remark[]> {
  const point = await pointOf(plugin);
  const perPlugin = { [plugin.id]: { parameters } };
  const host = await createHost({ plugins: [resolve(".")], isolation: "process", perPlugin });

  try {
    await host.get(point, plugin.id);

    const outcomes = [];
    for (const example of examples) outcomes.push(await tryExample(host, point, plugin, example));

    const remarks = outcomes.filter((outcome) => typeof outcome === "object");
    if (remarks.length > 0) return remarks;

    const passed = outcomes.filter((outcome) => outcome === "passed").length;
    const hint =
      passed < examples.length
        ? "The others are for optional methods that it lacks."
        : "Cover other cases in its own tests.";
    return [note(`${plugin.id} passed ${passed} of ${examples.length} examples from ${source}.`, hint)];
  } catch (error) {
    return [failure(plugin, error)];
  } finally {
    await host.dispose();
  }
}

/** The manifest has only a point's id and version. The build has all of it. */
async function pointOf({ id, point }: PluginInfo): Promise<IExtensionPoint> {
  const built: { default?: IPlugin | IPlugin[] } = await import(pathToFileURL(resolve("dist/index.js")).href);
  const plugins = [built.default ?? []].flat();

  return plugins.find((plugin) => plugin.id === id && plugin.point.id === point.id)?.point ?? point;
}

const request: ExampleRun = JSON.parse(readFileSync(process.argv[2] ?? "", "utf8"));
const reply = await runExamples(request).catch(
  (error): ChildError => ({ error: `importing it failed: ${messageOf(error)}.` }),
);
process.send?.(reply, () => process.exit());
