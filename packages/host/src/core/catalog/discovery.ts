import { resolve } from "node:path";
import type { PluginSource } from "../api/host-options.js";
import { PluginError } from "../api/plugin-error.js";
import { type Candidate, type Discovered, identify, type Source } from "../manifest/candidate.js";
import { fromObject } from "../manifest/from-object.js";
import { checkLimits } from "../policy/check-options.js";
import type { Platform } from "../policy/platform.js";
import { describingPolicy, type HostPolicy } from "../policy/policy.js";
import { withoutCaller } from "../services/caller-context.js";

/** What some sources hold at one moment. */
export interface Discovery {
  /** By identity, in the order of their sources. */
  readonly candidates: ReadonlyMap<string, Candidate>;
  readonly problems: readonly PluginError[];
  /** The plugins that were left out, because a different one has their id, point and package. */
  readonly duplicates: readonly Candidate[];
}

/** Gives a source its long form, and checks it. */
export function toSource(source: PluginSource): Source {
  if (typeof source === "string") return { package: source };
  if (
    typeof source !== "object" ||
    source === null ||
    !["point", "package", "file", "folder", "dependenciesOf"].some((key) => key in source)
  ) {
    throw new TypeError(
      'a source must be a path, a name, a plugin, or have a "package", "file", "folder" or "dependenciesOf"',
    );
  }

  if ("isolation" in source) checkLimits(source);
  return source;
}

/** Whether two sources name the same thing, whatever level and grants they give it. */
export function isSameSource(a: Source, b: Source, cwd: string): boolean {
  const nameOf = (source: Source): unknown => {
    if ("point" in source) return source;
    if ("file" in source) return `package ${resolve(cwd, source.file)}`;
    if ("package" in source) return `package ${resolve(cwd, source.package)}`;
    return "folder" in source
      ? `folder ${resolve(cwd, source.folder)}`
      : `project ${resolve(cwd, source.dependenciesOf)}`;
  };
  return nameOf(a) === nameOf(b);
}

/** Has the plain files among the sources described, each by a process with no grants. Discovery needs this first. */
export async function describeFiles(
  sources: readonly Source[],
  policy: HostPolicy,
  platform: Platform,
  onlyChanged = false,
): Promise<void> {
  for (const source of sources) {
    if ("point" in source) continue;

    const warnings = await withoutCaller(() =>
      platform.describeFiles(source, describingPolicy(source, policy), onlyChanged),
    );
    for (const warning of warnings) policy.log(warning);
  }
}

/** Finds the plugins of one source, and runs none of their code. */
export function discoverSource(source: Source, cwd: string, platform: Platform): Discovered[] {
  const found =
    "point" in source && !("module" in source) ? [fromObject(source)] : platform.discover(source, cwd);
  return found.map((one) => (one instanceof PluginError ? one : { ...one, source }));
}

/** Separates plugins from problems. A plugin that two sources lead to counts for the first. */
export function toDiscovery(discovered: readonly Discovered[]): Discovery {
  const candidates = new Map<string, Candidate>();
  const problems: PluginError[] = [];
  const duplicates: Candidate[] = [];

  for (const found of discovered) {
    if (found instanceof PluginError) {
      problems.push(found);
      continue;
    }

    const earlier = candidates.get(identify(found));
    if (!earlier) candidates.set(identify(found), found);
    else if (isDuplicate(found, earlier)) duplicates.push(found);
  }
  return { candidates, problems, duplicates };
}

/** Of two plugins with one identity: whether they are two, and not one that was found twice. */
export function isDuplicate(found: Candidate, earlier: Candidate): boolean {
  const isOwn = found.code.kind === "object" || found.code.kind === "module";
  return isOwn && found.source !== earlier.source;
}

/** The problem that keeps the plugin with this id from being found. A package that cannot be read is known by name. */
export function problemOf(id: string, problems: readonly PluginError[]): PluginError | undefined {
  const isNamedFor = ({ plugin }: PluginError): boolean => {
    const name = plugin.replace(/[\\/]+$|\.[cm]?js$/, "").replace(/^.*[\\/]/, "");
    return name === id || name.endsWith(`plugin-${id}`);
  };
  return problems.find(({ plugin }) => plugin === id) ?? problems.find(isNamedFor);
}
