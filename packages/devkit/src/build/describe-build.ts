// Runs in a process of its own, so that the plugin's code can neither disturb the build nor stay cached.
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { type IPlugin, printable } from "@partwise/contracts";
import { createHost, describePlugin, type PluginDescription } from "@partwise/host";
import type { ChildError } from "./run-child.js";

/** What this program sends to its parent. */
export interface BuildDescription {
  readonly plugins: readonly PluginDescription[];
  readonly isList: boolean;
  readonly warnings: readonly string[];
}

/** How a host describes parameters that have no JSON Schema. */
const ANY_OBJECT = { type: "object", additionalProperties: true };

async function describe(entry: string): Promise<BuildDescription | ChildError> {
  const exports: { default?: IPlugin | IPlugin[] } = await import(pathToFileURL(entry).href);
  const plugins = [exports.default ?? []].flat();
  if (plugins.length === 0 || plugins.some((plugin) => !plugin?.point || !plugin.create)) {
    return {
      error: "its default export must be a plugin, or a list of plugins, made with a define function.",
    };
  }

  const schemaFaults = plugins.flatMap(schemaFault);
  if (schemaFaults.length > 0) return { error: schemaFaults.join("\n  ") };

  // The host would warn of a repeated id, which is an error here.
  const host = await createHost({ plugins, log() {} });
  const [problem] = host.problems();
  if (problem) return { error: problem.message };
  if (host.list().length < plugins.length)
    return { error: "two of its plugins have the same id and extension point. Rename one." };

  const pathFaults = plugins.flatMap(patternFaults);
  if (pathFaults.length > 0) return { error: pathFaults.join("\n  ") };

  return {
    plugins: plugins.map(describePlugin),
    isList: Array.isArray(exports.default),
    warnings: plugins.flatMap(schemaWarning),
  };
}

/** A host refuses such a path only once it is granted, which the author may never try. */
function patternFaults({ id, permissions }: IPlugin): string[] {
  return [...(permissions?.read ?? []), ...(permissions?.write ?? [])]
    .filter((path) => path.includes("*"))
    .map(
      (path) =>
        `"${id}" asks for the path "${printable(path)}", and permissions take no patterns. Name the folder, or each file.`,
    );
}

function schemaFault({ id, parameters }: IPlugin): string[] {
  if (parameters === undefined || typeof parameters?.["~standard"]?.validate === "function") return [];
  return [`the parameters of "${id}" are not a Standard Schema. Use a schema of zod, valibot or the like.`];
}

/** A plugin that has a `secrets` list, even an empty one, shows that its author knows of this. */
function schemaWarning(plugin: IPlugin): string[] {
  const { id, secrets } = plugin;
  if (secrets || !isDeepStrictEqual(describePlugin(plugin).parameters, ANY_OBJECT)) return [];

  return [
    `the parameters of "${id}" have no JSON Schema. So it gets no form, text from a command line or XML is not ` +
      "converted to numbers or booleans, and no parameter is masked. " +
      'Use a schema that gives one, as zod 4 does, or name the secret parameters, as in secrets: ["token"]. ' +
      "If none is secret, write secrets: [].",
  ];
}

const reply = await describe(process.argv[2] ?? "").catch((error) => ({
  error: `importing it failed: ${printable(String(error))}. Look at the code that runs outside create().`,
}));
process.send?.(reply, () => process.exit());
