import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Problem, Report } from "@partwise/contracts";
import type { Host } from "@partwise/host";
import { listParts as list, type PartList, type ScanInput, type ScanLimits, scan } from "@partwise/scan";
import { DevkitError } from "../devkit-error.js";
import { perPluginOptions } from "../per-plugin-options.js";
import { createTestHost, type Plugins, type TestHostOptions } from "./create-test-host.js";

/** Contents by name, the path of a fixture file or folder, or several paths. */
export type Inputs = Readonly<Record<string, string | Uint8Array>> | string | readonly string[];

/** The options of {@link runScan} and {@link listParts}. */
export interface HarnessOptions extends TestHostOptions {
  /** By plugin id. */
  readonly parameters?: Readonly<Record<string, Readonly<Record<string, unknown>>>> | undefined;
  /** Overrides the scan's default limits. */
  readonly limits?: ScanLimits | undefined;
  /** Lists a plugin's failure in `problems`. By default it is thrown, so it cannot look like "no findings". */
  readonly allowFailures?: boolean | undefined;
}

/** Scans the inputs with these plugins alone, through the real host and engine. */
export function runScan(plugins: Plugins, inputs: Inputs, options: HarnessOptions = {}): Promise<Report> {
  return withHost(plugins, options, (host) => scan(host, toInputs(inputs), { limits: options.limits }));
}

/** Lists the parts that these plugins find in the inputs, with their text unmasked. */
export function listParts(plugins: Plugins, inputs: Inputs, options: HarnessOptions = {}): Promise<PartList> {
  return withHost(plugins, options, (host) =>
    list(host, toInputs(inputs), { limits: options.limits, text: true, use: [] }),
  );
}

async function withHost<Result extends { readonly problems: readonly Problem[] }>(
  plugins: Plugins,
  options: HarnessOptions,
  use: (host: Host) => Promise<Result>,
): Promise<Result> {
  const host = await createTestHost(plugins, options, perPluginOptions(options.parameters));

  try {
    const result = await use(host);
    if (!options.allowFailures) throwOnFailures(result.problems);
    return result;
  } finally {
    await host.dispose();
  }
}

function throwOnFailures(problems: readonly Problem[]): void {
  const lines = problems
    .filter(({ code }) => code === "plugin-failed")
    .map(({ plugin, path, message }) => `${plugin} failed on ${path.join(" > ") || "start"}: ${message}`);
  if (lines.length === 0) return;

  throw new DevkitError([...lines, "If the test expects this, pass { allowFailures: true }."].join("\n"));
}

function toInputs(inputs: Inputs): ScanInput[] {
  if (typeof inputs === "string") return [fixture(inputs)];
  if (Array.isArray(inputs)) return inputs.map(fixture);

  return Object.entries(inputs).map(([name, content]) => ({ name, content }));
}

function fixture(path: string): string {
  if (existsSync(path)) return path;
  throw new DevkitError(
    `The fixture ${resolve(path)} does not exist. To pass text, write { "name.txt": text }.`,
  );
}
