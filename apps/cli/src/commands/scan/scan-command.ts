import { type IReporter, type Report, reporterPoint, type Severity, severities } from "@partwise/contracts";
import type { PluginError } from "@partwise/host";
import { type ScanOptions, scan } from "@partwise/scan";
import { EXIT } from "../../exit-codes.js";
import type { HostFlags } from "../../host/host-options.js";
import { withHost } from "../../host/with-host.js";
import { checkSingleInstances, chooseScanners } from "../../scanning/choose-scanners.js";
import { scanPool } from "../../scanning/scan-pool.js";
import { toGitInputs, toInputs } from "../../scanning/to-inputs.js";
import { describeError } from "../../terminal/describe-error.js";
import { formatJson, pluginProblem } from "../../terminal/format.js";
import { wantsColor, writeMessage } from "../../terminal/output.js";
import { UsageError } from "../../usage-error.js";
import { checkOutputFile, writeOutput } from "./output-file.js";
import { type BaselineFlags, prepareBaseline } from "./prepare-baseline.js";
import { progressLine } from "./progress-line.js";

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

  const inputs = isGit ? toGitInputs(paths, flags.staged ? "staged" : "history") : toInputs(paths);
  if (flags.output !== undefined) checkOutputFile("--output", flags.output, paths);
  const subtractBaseline = await prepareBaseline(flags, paths);

  return withHost(flags, async (context) => {
    const { host, config, failures } = context;
    checkSingleInstances(context);
    const use = chooseScanners(context, flags.use);
    const format = flags.format ?? formatFor(flags.output);
    const reporter = await host.get(reporterPoint, format);

    const options: ScanOptions = {
      use,
      ignore: flags.ignore && config?.scan?.ignore,
      allow: config?.scan?.allow,
      maskWith: "secrets",
      limits: config?.scan?.limits,
      pool: scanPool(context, flags, flags.jobs),
      onProgress: progressLine(),
    };
    const scanned =
      flags.queue === undefined
        ? await scan(host, inputs, options)
        : await (await import("./queue-scan.js")).queueScan(context, flags.queue, paths, flags, options);

    const filtered = subtractBaseline(withFailures(scanned, failures));
    const { text, report } = await render(filtered, reporter, format, flags.output);
    writeOutput(text, flags.output);
    return exitCodeOf(report, flags.failOn ?? config?.scan?.failOn ?? "info");
  });
}

/** Picks the report format from the output file's extension. */
function formatFor(output: string | undefined): string {
  return /\.(json|sarif|csv|html)$/i.exec(output ?? "")?.[1]?.toLowerCase() ?? "pretty";
}

/** If the reporter fails, the report is written as JSON, so that a long scan is not lost. */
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
    const message = describeError(error).text;
    writeMessage(`partwise: ${message} The report is written as JSON instead.`);

    const problems = [{ code: "plugin-failed", path: [], plugin: format, message }, ...report.problems];
    const withProblem = { ...report, problems };
    return { text: formatJson(withProblem), report: withProblem };
  }
}

/** Adds a problem for each configured plugin that failed to load and is not in the report yet. */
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
