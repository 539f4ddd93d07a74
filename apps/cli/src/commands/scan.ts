import { type IReporter, type Report, reporterPoint, type Severity, severities } from "@partwise/contracts";
import type { PluginError } from "@partwise/host";
import { type ScanOptions, scan } from "@partwise/scan";
import { EXIT } from "../exit-codes.js";
import { type BaselineFlags, prepareBaseline } from "../options/baseline.js";
import { gitInputsFrom, inputsFrom } from "../options/inputs.js";
import { checkOutputFile, deliver } from "../options/output-file.js";
import { checkSingleInstances, chooseScanners } from "../setup/choose-scanners.js";
import type { HostFlags } from "../setup/host-options.js";
import { withHost } from "../setup/open-host.js";
import { scanPool } from "../setup/scan-pool.js";
import { explain } from "../terminal/explain.js";
import { formatJson } from "../terminal/format.js";
import { wantsColor, writeMessage } from "../terminal/output.js";
import { progressLine } from "../terminal/progress-line.js";
import { UsageError } from "../usage-error.js";
import { pluginProblem } from "./plugins-list.js";

/** The flags of `partwise scan`. */
interface ScanFlags extends HostFlags, BaselineFlags {
  readonly format?: string;
  readonly output?: string;
  readonly use?: readonly string[];
  readonly ignore: boolean;
  readonly jobs?: number;
  readonly queue?: string;
  readonly staged?: boolean;
  readonly gitHistory?: boolean;
  readonly failOn?: Severity | "none";
}

/** `partwise scan` */
export async function scanCommand(paths: readonly string[], flags: ScanFlags): Promise<number> {
  const isGit = flags.staged || flags.gitHistory;
  if (flags.queue !== undefined && (isGit || paths.includes("-"))) {
    throw new UsageError(
      'Workers read only files, so --queue cannot go with "-", --staged or --git-history. Leave out --queue.',
    );
  }

  const inputs = isGit ? gitInputsFrom(paths, flags.staged ? "staged" : "history") : inputsFrom(paths);
  if (flags.output !== undefined) checkOutputFile("--output", flags.output, paths);
  const subtractBaseline = await prepareBaseline(flags, paths);

  return withHost(flags, async (setup) => {
    const { host, config, failures } = setup;
    checkSingleInstances(setup);
    const use = chooseScanners(setup, flags.use);
    const format = flags.format ?? formatFor(flags.output);
    const reporter = await host.get(reporterPoint, format);

    const options: ScanOptions = {
      use,
      ignore: flags.ignore && config?.scan?.ignore,
      allow: config?.scan?.allow,
      maskWith: "secrets",
      limits: config?.scan?.limits,
      pool: scanPool(setup, flags, flags.jobs),
      onProgress: progressLine(),
    };
    const scanned =
      flags.queue === undefined
        ? await scan(host, inputs, options)
        : await (await import("./scan-queue.js")).scanQueue(setup, flags.queue, paths, flags, options);

    const { text, report } = await render(
      subtractBaseline(withFailures(scanned, failures)),
      reporter,
      format,
      flags.output,
    );
    deliver(text, flags.output);
    return exitCodeOf(report, flags.failOn ?? config?.scan?.failOn ?? "info");
  });
}

/** Plain text in a file named `report.html` would help nobody. */
function formatFor(output: string | undefined): string {
  return /\.(json|sarif|csv|html)$/i.exec(output ?? "")?.[1]?.toLowerCase() ?? "pretty";
}

/** A scan may have taken hours, so its report outlives a reporter that fails. */
async function render(
  report: Report,
  reporter: IReporter,
  format: string,
  output: string | undefined,
): Promise<{ text: string; report: Report }> {
  try {
    const text: unknown = await reporter.render(report, { color: output === undefined && wantsColor() });
    if (typeof text !== "string") throw new Error(`${format}: the reporter gave no text. Tell its author.`);
    return { text, report };
  } catch (error) {
    const message = explain(error).text;
    writeMessage(`partwise: ${message} The report is written as JSON instead.`);

    const problems = [{ code: "plugin-failed", path: [], plugin: format, message }, ...report.problems];
    const whole = { ...report, problems };
    return { text: formatJson(whole), report: whole };
  }
}

/** Adds the configured plugins that failed to load, where the scan never came to need them. */
function withFailures(report: Report, failures: readonly PluginError[]): Report {
  const unreported = failures
    .filter((failure) => !report.problems.some(({ plugin }) => plugin === failure.plugin))
    .map((failure) => ({ ...pluginProblem(failure), code: "plugin-failed" }));
  return { ...report, problems: [...unreported, ...report.problems] };
}

function exitCodeOf({ findings, problems }: Report, failOn: Severity | "none"): number {
  const failing = failOn === "none" ? [] : severities.slice(severities.indexOf(failOn));
  if (findings.some((finding) => failing.includes(finding.severity))) return EXIT.findings;
  return problems.length > 0 ? EXIT.incomplete : EXIT.clean;
}
