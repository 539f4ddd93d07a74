import { type CheckResult, checkPoint, printable } from "@partwise/contracts";
import { convertParameters, findParameters, type Host } from "@partwise/host";
import { parseParameters, type TextParameters } from "../../flags/parse-parameters.js";
import { withHost } from "../../host/with-host.js";
import { describeError } from "../../terminal/describe-error.js";
import { formatTable } from "../../terminal/format.js";
import { formatParameters } from "../../terminal/format-parameters.js";
import { writeResult } from "../../terminal/output.js";
import { UsageError } from "../../usage-error.js";
import { formatResult } from "./format-result.js";
import { findFormat, parseCheckFlags } from "./parse-check-flags.js";
import { sanitizeResult } from "./sanitize-result.js";

const EXIT_CODES = { ok: 0, warning: 1, critical: 2, unknown: 3 } as const;

/** `partwise check`. Whatever goes wrong, it prints one result. */
export async function checkCommand(args: readonly string[]): Promise<number> {
  const format = findFormat(args);
  let exitCode: number | undefined;

  function finish(outcome: CheckResult | string): number {
    if (exitCode !== undefined) return exitCode;

    const isHelp = typeof outcome === "string";
    writeResult(isHelp ? outcome : formatResult(outcome, format));
    exitCode = isHelp ? EXIT_CODES.ok : EXIT_CODES[outcome.status];
    return exitCode;
  }

  // An inline plugin can end the process. A signal becomes an exit, so that started programs are killed.
  process.on("exit", () => {
    process.exitCode = finish({ status: "unknown", message: "The check was stopped before it had a result" });
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());

  try {
    return finish(await runOrShowHelp(args));
  } catch (error) {
    return finish({ status: "unknown", message: describeError(error).text.replaceAll("\n", " ") });
  }
}

/** Returns the check's result, or the help text. */
function runOrShowHelp(args: readonly string[]): Promise<CheckResult | string> {
  const { id, flags, usage } = parseCheckFlags(args);
  const given = parseParameters(flags.param ?? [], "KEY=VALUE");

  return withHost<CheckResult | string>(
    { ...flags, param: [] },
    async ({ host }) => {
      if (flags.help) return `${usage()}\n${id === undefined ? listChecks(host) : describe(host, id)}`;
      if (id === undefined) throw new UsageError('Name a check. See "partwise check --help".');
      return run(host, id, given);
    },
    { validate: false },
  );
}

/** Ignores the check's parameters in the config: they belong to monitor services, and may hold secrets. */
async function run(host: Host, id: string, given: TextParameters): Promise<CheckResult> {
  const plugin = host.info(checkPoint, id);
  const parameters = convertParameters(plugin.parameters, given);

  const { service } = await host.create(checkPoint, id, { parameters });
  const secrets = findParameters(plugin.parameters, parameters, "secret").map(({ value }) => value);
  return sanitizeResult(id, await service.execute(), secrets);
}

function listChecks(host: Host): string {
  const rows = host.list(checkPoint).map(({ id, description = "" }) => [id, description]);
  return `Checks:\n${formatTable(rows, "  ")}\nSee "partwise check ID --help" for a check's parameters.\n`;
}

function describe(host: Host, id: string): string {
  const { description, parameters } = host.info(checkPoint, id);
  const title = printable(description ? `${id}: ${description}` : id);
  return `${title}\n\nParameters:\n${formatParameters(parameters)}`;
}
