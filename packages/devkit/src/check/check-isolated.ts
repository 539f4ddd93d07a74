import { existsSync } from "node:fs";
import { join } from "node:path";
import { compositeScannerPoint, extractorPoint, reporterPoint, scannerPoint } from "@partwise/contracts";
import { createHost, type Host, type PluginInfo } from "@partwise/host";
import { listParts, type ScanInput, scan } from "@partwise/scan";
import { DevkitError } from "../devkit-error.js";
import { discoverIds } from "../discover-ids.js";
import { perPluginOptions } from "../per-plugin-options.js";
import type { PackageFolder, PluginProject } from "../plugin-project.js";
import { checkExamples } from "./check-examples.js";
import type { CheckPluginOptions } from "./check-plugin-options.js";
import { failure, TEST_IT } from "./failure.js";
import { note, problem, type Remark } from "./remark.js";
import { SAMPLE_INPUTS, SAMPLE_REPORT } from "./samples.js";

const SCAN_POINTS = [scannerPoint.id, compositeScannerPoint.id, extractorPoint.id];
const ADD_FIXTURE = "Put a file that gives a result in test/fixtures, or name one with --fixtures.";

/** Loads each built plugin in a process with no grants, and calls those that only work on content or have examples. */
export async function checkIsolated(
  project: PluginProject | PackageFolder,
  options: CheckPluginOptions,
): Promise<Remark[]> {
  const inputs = [...SAMPLE_INPUTS, ...fixturesOf(project, options)];
  if ("manifest" in project && !existsSync(project.manifest)) return [];

  const ids = await discoverIds([project.directory]);
  const given = Object.entries(perPluginOptions(options.parameters));

  const host = await createHost({
    plugins: [project.directory],
    isolation: "process",
    perPlugin: Object.fromEntries(given.filter(([id]) => ids.includes(id))),
  });

  try {
    const remarks = host.problems().map((error) => problem(`${error.plugin}: ${error.reason}.`, error.hint));
    remarks.push(...given.flatMap(([id]) => unknownId(id, ids, host) ?? []));
    const ready: PluginInfo[] = [];
    const foreign: PluginInfo[] = [];

    for (const plugin of host.list()) {
      const skipReason = await load(host, plugin, options).catch((error) => failure(plugin, error));
      if (skipReason) remarks.push(skipReason);
      else if (isForeign(plugin)) foreign.push(plugin);
      else if (plugin.point.id === reporterPoint.id) remarks.push(...(await render(host, plugin)));
      else ready.push(plugin);
    }
    return [
      ...remarks,
      ...(await scanWith(host, ready, inputs)),
      ...(await checkExamples(project, foreign, options)),
    ];
  } finally {
    await host.dispose();
  }
}

/** A broken plugin has a remark already. */
function unknownId(id: string, ids: readonly string[], host: Host): Remark | undefined {
  if (ids.length === 0 || ids.includes(id) || host.problems().some(({ plugin }) => plugin === id))
    return undefined;
  return note(`--param names "${id}", but no plugin has this id.`, `Use one of: ${ids.join(", ")}.`);
}

function fixturesOf({ directory }: PackageFolder, { fixtures }: CheckPluginOptions): readonly string[] {
  const missing = fixtures?.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new DevkitError(`The fixture ${missing} does not exist. Correct the path.`);

  return fixtures ?? [join(directory, "test", "fixtures")].filter(existsSync);
}

/** Loads a plugin without making an instance, and says why it must not be called, if so. */
async function load(
  host: Host,
  plugin: PluginInfo,
  { parameters }: CheckPluginOptions,
): Promise<Remark | undefined> {
  const { id, point, permissions, requires } = plugin;
  const notCalled = (why: string, hint = TEST_IT): Remark => note(`${id} was not called: ${why}.`, hint);
  if (Object.keys(requires).length > 0) return notCalled("it requires other services");

  const issues = await host.validate(point, id, parameters?.[id] ?? {});

  // Nothing may be contacted, and most versions of Node leave the network open at this level.
  if (!isForeign(plugin) && ![...SCAN_POINTS, reporterPoint.id].includes(point.id))
    return notCalled("its kind may act on the world");
  if (permissions.network) return notCalled("it uses the network");
  if (issues.length === 0) return undefined;

  return notCalled(issues.map(({ message }) => message).join("; "), `Pass --param ${id}.KEY=VALUE.`);
}

async function render(host: Host, plugin: PluginInfo): Promise<Remark[]> {
  try {
    const reporter = await host.get(reporterPoint, plugin.id);
    const text = await reporter.render(SAMPLE_REPORT, { color: false });
    return typeof text === "string"
      ? []
      : [problem(`${plugin.id}: render() gave no text.`, "Return a string.")];
  } catch (error) {
    return [failure(plugin, error)];
  }
}

async function scanWith(host: Host, plugins: PluginInfo[], inputs: readonly ScanInput[]): Promise<Remark[]> {
  // A scan calls every extractor in the host, so no scan can run if one of them must not be called.
  const extractors = host.list(extractorPoint).map(({ id }) => id);
  const blocked = extractors.find((id) => !plugins.some((one) => one.id === id && isExtractor(one)));
  if (blocked)
    return plugins.map(({ id }) => note(`${id} was not called: a scan would run ${blocked}.`, TEST_IT));

  const remarks: Remark[] = [];
  for (const plugin of plugins) {
    remarks.push(...(await scanOnce(host, plugin, inputs).catch((error) => [failure(plugin, error)])));
  }
  return remarks;
}

async function scanOnce(host: Host, plugin: PluginInfo, inputs: readonly ScanInput[]): Promise<Remark[]> {
  const outcome = isExtractor(plugin)
    ? await listParts(host, inputs, { use: [], ignore: false })
    : await scan(host, inputs, { use: [plugin.id], ignore: false });

  const failed = outcome.problems.find((one) => one.code === "plugin-failed" && one.plugin === plugin.id);
  if (failed) return [failure(plugin, `on ${failed.path.join(" > ") || "start"}, ${failed.message}`)];

  const results = "parts" in outcome ? outcome.parts.filter(({ path }) => path.length > 1) : outcome.findings;
  return results.length > 0 ? [] : [note(`${plugin.id} gave no result, so none was checked.`, ADD_FIXTURE)];
}

/** Whether it serves another application. That application's examples say which calls are safe to make. */
function isForeign({ point }: PluginInfo): boolean {
  return !point.id.startsWith("partwise.");
}

function isExtractor({ point }: PluginInfo): boolean {
  return point.id === extractorPoint.id;
}
