import { type IExtensionPoint, printable } from "@partwise/contracts";
import { PluginError, type PluginInfo } from "@partwise/host";
import type { FileProblem } from "@partwise/installer";
import { EXIT } from "../../exit-codes.js";
import { POINTS } from "../../host/points.js";
import { type HostContext, withHost } from "../../host/with-host.js";
import { formatJson, formatTable, pluginProblem } from "../../terminal/format.js";
import { writeMessage, writeResult } from "../../terminal/output.js";
import { checkInstalledFiles, fileProblemJson, formatFileProblems } from "./installed-files.js";
import { type PluginsFlags, pluginJson } from "./list-command.js";

/** The result of testing one plugin. */
interface Diagnosis {
  readonly plugin: PluginInfo;
  /** It is `"loaded"` when it needs parameters to start, and `"unused"` when the command would never run it. */
  readonly status: "ok" | "loaded" | "unused" | "failed";
  readonly note?: string;
  readonly error?: PluginError;
}

const DAMAGED = "not loaded: its files differ from the lock file";

/** `partwise plugins doctor` */
export async function doctorCommand(flags: PluginsFlags): Promise<number> {
  const { problems, damaged } = await checkInstalledFiles(flags);

  try {
    // Checking the config's parameters would run the changed code.
    const validate = damaged.length === 0;
    return await withHost(flags, (context) => report(context, problems, damaged, flags), { validate });
  } catch (error) {
    // The files may be the reason that there is no host.
    if (problems.length > 0) writeMessage(formatFileProblems(problems).trimStart());
    throw error;
  }
}

async function report(
  context: HostContext,
  fileProblems: readonly FileProblem[],
  damaged: readonly string[],
  { format }: PluginsFlags,
): Promise<number> {
  const known = context.host.problems(POINTS);
  const diagnoses: Diagnosis[] = [];
  for (const plugin of context.host.list()) {
    const isDamaged = damaged.some((folder) => plugin.directory?.startsWith(folder));
    diagnoses.push(isDamaged ? { plugin, status: "failed", note: DAMAGED } : await diagnose(plugin, context));
  }

  const found = diagnoses.flatMap(({ error }) => error ?? []);
  const errors = [...new Map([...known, ...found].map((error) => [error.message, error])).values()];

  if (format === "json") {
    const plugins = diagnoses.map(({ plugin, status, note }) => ({ ...pluginJson(plugin), status, note }));
    const failures = errors.map((error) => ({ ...pluginProblem(error), hint: error.hint }));
    const problems = [...failures, ...fileProblems.map(fileProblemJson)];
    writeResult(formatJson({ version: 1, plugins, problems }));
  } else {
    const table = formatTable([["ID", "PACKAGE", "RUNS", "STATUS", "NOTE"], ...diagnoses.map(row)]);
    const failures = errors.map(formatFailure).join("") + formatFileProblems(fileProblems);
    writeResult(table + (failures || "\nNo plugin failed.\n"));
  }
  return errors.length + fileProblems.length > 0 ? EXIT.incomplete : EXIT.clean;
}

async function diagnose(plugin: PluginInfo, context: HostContext): Promise<Diagnosis> {
  const point = POINTS.find(({ id }) => id === plugin.point.id);
  if (!point) return { plugin, status: "unused", note: `this command has no ${plugin.point.id}` };
  if (plugin.shadowedBy) return { plugin, status: "unused", note: `${plugin.shadowedBy} has this id` };

  const earlier = context.failures.find((failure) => failure.plugin === plugin.id);
  if (earlier) return { plugin, status: "failed", error: earlier };

  try {
    return await tryToStart(plugin, point, context);
  } catch (error) {
    if (!(error instanceof PluginError)) throw error;
    return { plugin, status: "failed", error };
  }
}

async function tryToStart(
  plugin: PluginInfo,
  point: IExtensionPoint,
  { host, config }: HostContext,
): Promise<Diagnosis> {
  const configured = config?.plugins.filter(({ id }) => id === plugin.id) ?? [];
  const instances = configured.length > 0 ? configured : [{ type: plugin.id, parameters: {} }];

  for (const { type, parameters } of instances) {
    const issues = await host.validate(point, type, parameters);
    const reasons = issues.map(({ message }) => message).join("; ");
    if (issues.length > 0) return { plugin, status: "loaded", note: `not started: ${reasons}` };

    const instance = await host.create(point, type, { parameters });
    await instance.dispose();
  }

  // Otherwise every isolated plugin's process would be alive at the end.
  await host.unload(point, plugin.id);
  return { plugin, status: "ok" };
}

function row({ plugin, status, note }: Diagnosis): string[] {
  const withheld =
    plugin.withheld.length > 0 && `not granted: ${plugin.withheld.join(", ")} (see "grants" in the config)`;
  const notes = [note, withheld].filter(Boolean).join("; ");
  return [plugin.id, `${plugin.package}@${plugin.version}`, plugin.isolation, status, notes];
}

function formatFailure({ plugin, stage, code, reason, hint }: PluginError): string {
  const lines = [`${plugin} failed at ${stage} [${code}]`, `  ${reason}`, `  Next: ${hint}`];
  return `\n${lines.map(printable).join("\n")}\n`;
}
