import { resolve } from "node:path";
import { type ISettings, printable } from "@partwise/contracts/core";
import type { HostOptions, LogEntry, PluginLimits, PluginOptions } from "../api/host-options.js";
import type { Isolation } from "../api/isolation.js";
import type { Candidate } from "../manifest/candidate.js";
import { type Access, grantAccess } from "./grants.js";

const ISOLATIONS: readonly Isolation[] = ["inline", "process", "sandbox"];

/** The host's options, with their defaults. */
export interface Policy {
  readonly cwd: string;
  readonly defaults: PluginLimits;
  readonly perPlugin: ReadonlyMap<string, PluginOptions>;
  readonly settingsFolder: string | undefined;
  readonly stores: Map<string, ISettings>;
  readonly log: (entry: LogEntry) => void;
}

/** What applies to one plugin. */
export interface PluginPolicy {
  readonly isolation: Isolation;
  readonly timeout: number;
  readonly memoryLimit: number;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly access: Access;
  readonly cwd: string;
}

export function createPolicy(options: HostOptions): Policy {
  const cwd = resolve(options.cwd ?? ".");
  const perPlugin = new Map(Object.entries(options.perPlugin ?? {}));

  for (const limits of [options, ...perPlugin.values()]) checkLimits(limits);
  for (const source of options.plugins) {
    if (typeof source === "object" && "isolation" in source) checkLimits(source);
  }

  return {
    cwd,
    defaults: options,
    perPlugin,
    settingsFolder: options.settingsFolder && resolve(cwd, options.settingsFolder),
    stores: new Map(),
    log: options.log ?? logToStandardError,
  };
}

export function policyFor(
  { description, code, isolation }: Candidate,
  { cwd, defaults, perPlugin }: Policy,
): PluginPolicy {
  const own = perPlugin.get(description.id) ?? {};
  const inherited = code.kind === "object" ? "inline" : (isolation ?? defaults.isolation);

  return {
    isolation: own.isolation ?? inherited ?? "process",
    timeout: own.timeout ?? defaults.timeout ?? 30_000,
    memoryLimit: own.memoryLimit ?? defaults.memoryLimit ?? 1024,
    parameters: own.parameters ?? {},
    access: grantAccess(description.permissions, own.grants ?? {}, cwd),
    cwd,
  };
}

/** Refuses a misspelt level, which could otherwise run as a weaker one. */
export function checkLimits({ isolation, timeout, memoryLimit }: PluginLimits): void {
  if (isolation !== undefined && !ISOLATIONS.includes(isolation)) {
    throw new RangeError(`"isolation" must be one of ${ISOLATIONS.join(", ")}, got "${isolation}"`);
  }
  for (const [name, value] of Object.entries({ timeout, memoryLimit })) {
    if (value !== undefined && !(value > 0)) throw new RangeError(`"${name}" must be above 0, got ${value}`);
  }
}

function logToStandardError({ plugin, level, message }: LogEntry): void {
  if (level !== "debug") process.stderr.write(`[${printable(plugin)}] ${printable(message)}\n`);
}
