import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { BenchError } from "./bench-error.js";
import type { Sample } from "./compare.js";

/** Node cannot read a child's peak memory, so the system's `time` does, on the end of standard error. */
const TIME = "/usr/bin/time";

const GAUGES: Partial<Record<NodeJS.Platform, { flags: string[]; pattern: RegExp; bytesPerUnit: number }>> = {
  linux: { flags: ["-f", "peak memory: %M kB"], pattern: /peak memory: (\d+) kB/, bytesPerUnit: 1024 },
  darwin: { flags: ["-l"], pattern: /(\d+)\s+maximum resident set size/, bytesPerUnit: 1 },
};

/** A finished command, with what it cost. */
interface CommandRun extends Sample {
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs and measures a whole process. An exit code that is not among `okCodes` is an error. */
export function runCommand(
  command: string,
  args: readonly string[],
  { cwd, okCodes = [0] }: { cwd?: string; okCodes?: readonly number[] } = {},
): CommandRun {
  const gauge = existsSync(TIME) ? GAUGES[process.platform] : undefined;
  // Extra certificates more than double Node's start time, which would make some ratios look too good.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const options = { cwd, env, encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY } as const;

  const started = performance.now();
  const { status, signal, error, stdout, stderr } = gauge
    ? spawnSync(TIME, [...gauge.flags, command, ...args], options)
    : spawnSync(command, args, options);
  const seconds = (performance.now() - started) / 1000;

  if (status === null || !okCodes.includes(status)) {
    const cause = error?.message ?? signal ?? `exit code ${status}`;
    throw new BenchError(`"${[command, ...args].join(" ")}" failed (${cause}).\n${stderr ?? ""}`);
  }

  const peak = gauge?.pattern.exec(stderr)?.[1];
  return {
    seconds,
    stdout,
    stderr,
    peakBytes: gauge && peak ? Number(peak) * gauge.bytesPerUnit : undefined,
  };
}

/** Stops before any work is done if a program is missing. */
export function requireProgram(command: string, howToInstall: string): void {
  if (spawnSync(command, ["--version"]).error) {
    throw new BenchError(`This benchmark needs "${command}", which is not on your PATH. ${howToInstall}`);
  }
}
