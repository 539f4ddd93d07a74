import { resolve } from "node:path";
import { type ISettings, type PluginOrder, printable } from "@partwise/contracts/core";
import type {
  FileSource,
  HostOptions,
  LogEntry,
  PackageSource,
  PluginLimits,
  PluginOptions,
} from "../api/host-options.js";
import type { Isolation } from "../api/isolation.js";
import type { PluginFailure } from "../api/plugin-error.js";
import type { Candidate } from "../manifest/candidate.js";
import { checkLimits, checkPluginOptions } from "./check-options.js";
import { type Access, grantAccess, wildcardFailure } from "./grants.js";

const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_MEMORY_MIB = 1024;

/** The host's options, with their defaults. */
export interface HostPolicy {
  readonly cwd: string;
  readonly defaults: PluginLimits;
  readonly perPlugin: ReadonlyMap<string, PluginOptions>;
  readonly settingsFolder: string | undefined;
  readonly stores: Map<string, ISettings>;
  readonly around: HostOptions["around"];
  readonly log: (entry: LogEntry) => void;
}

/** What applies to one plugin. */
export interface PluginPolicy {
  readonly isolation: Isolation;
  readonly serialize: boolean;
  readonly timeout: number;
  readonly memoryLimit: number;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly access: Access;
  readonly cwd: string;
  readonly group: GroupName | undefined;
  readonly inspect: { readonly port: number; readonly wait: boolean } | undefined;
  /** The application's order for it, which replaces the manifest's. */
  readonly order: PluginOrder | undefined;
  /** Why it must not be started with these permissions. */
  readonly refusal: PluginFailure | undefined;
}

/** Names a group. A package's groups have keys of their own, so that it cannot join other plugins uninvited. */
interface GroupName {
  readonly name: string;
  readonly key: string;
}

export function createPolicy(options: HostOptions): HostPolicy {
  const cwd = resolve(options.cwd ?? ".");
  const perPlugin = new Map(Object.entries(options.perPlugin ?? {}));

  checkLimits(options);
  for (const [id, own] of perPlugin) checkPluginOptions(id, own);

  return {
    cwd,
    defaults: options,
    perPlugin,
    settingsFolder: options.settingsFolder && resolve(cwd, options.settingsFolder),
    stores: new Map(),
    around: options.around,
    log: options.log ?? logToStandardError,
  };
}

export function policyFor(
  candidate: Candidate,
  host: HostPolicy,
  realPath: (path: string) => string,
): PluginPolicy {
  const { description, code, source } = candidate;
  const { cwd, defaults } = host;
  const own = host.perPlugin.get(description.id) ?? {};
  const ofSource = source && !("point" in source) ? source : undefined;

  const inherited = code.kind === "object" ? "inline" : (ofSource?.isolation ?? defaults.isolation);
  const isolation = own.isolation ?? inherited ?? "process";
  const inspect = typeof own.inspect === "object" ? own.inspect : {};
  const grants = own.grants ?? ofSource?.grants?.[description.id] ?? {};
  const access = grantAccess(description.permissions, grants, cwd, realPath);

  return {
    isolation,
    serialize: own.serialize ?? (code.kind !== "object" && defaults.serialize === true),
    timeout: own.inspect ? Number.POSITIVE_INFINITY : (own.timeout ?? defaults.timeout ?? DEFAULT_TIMEOUT_MS),
    memoryLimit: own.memoryLimit ?? defaults.memoryLimit ?? DEFAULT_MEMORY_MIB,
    parameters: own.parameters ?? {},
    access,
    cwd,
    group: groupOf(candidate, own),
    inspect: own.inspect ? { port: inspect.port ?? 0, wait: inspect.wait ?? false } : undefined,
    order: own.order,
    refusal: isolation === "inline" ? undefined : wildcardFailure(grants, access.granted),
  };
}

/**
 * What applies while a plain file is asked for its plugins: no grant, and never inline. Its ids are not known
 * yet, so if any plugin is meant for the sandbox, this may be the one.
 */
export function describingPolicy(
  source: PackageSource | FileSource,
  { cwd, defaults, perPlugin }: HostPolicy,
): PluginPolicy {
  const levels = [
    source.isolation ?? defaults.isolation,
    ...[...perPlugin.values()].map(({ isolation }) => isolation),
  ];

  return {
    isolation: levels.includes("sandbox") ? "sandbox" : "process",
    serialize: false,
    timeout: defaults.timeout ?? DEFAULT_TIMEOUT_MS,
    memoryLimit: defaults.memoryLimit ?? DEFAULT_MEMORY_MIB,
    parameters: {},
    access: grantAccess({}, {}, cwd, (path) => path),
    cwd,
    group: undefined,
    inspect: undefined,
    order: undefined,
    refusal: undefined,
  };
}

function groupOf({ description, code }: Candidate, own: PluginOptions): GroupName | undefined {
  if (own.group !== undefined) return { name: own.group, key: `\0${own.group}` };
  if (description.group === undefined || code.kind === "object") return undefined;
  return { name: description.group, key: `${code.directory}\0${description.group}` };
}

function logToStandardError({ plugin, level, message }: LogEntry): void {
  if (level !== "debug") process.stderr.write(`[${printable(plugin)}] ${printable(message)}\n`);
}
