import { parseSelector, propertyOf } from "@partwise/internal";
import type { Adapter } from "../api/adapter.js";
import type { HostOptions, PluginSource } from "../api/host-options.js";
import { PluginError } from "../api/plugin-error.js";
import type { PointReference } from "../api/plugin-info.js";
import { type GroupMember, groupFailure } from "../launch/check-group.js";
import { Launcher } from "../launch/launcher.js";
import type { Candidate, Source } from "../manifest/candidate.js";
import { warnOfUnknownOptions } from "../policy/check-options.js";
import type { Platform } from "../policy/platform.js";
import type { HostPolicy } from "../policy/policy.js";
import { type HostParts, Supervisor } from "../supervise/supervisor.js";
import { Catalog, type Provider } from "./catalog.js";
import { checkSameTerms } from "./check-same-terms.js";
import {
  type Discovery,
  describeFiles,
  discoverSource,
  isDuplicate,
  isSameSource,
  problemOf,
  toDiscovery,
  toSource,
} from "./discovery.js";
import type { Catalogs } from "./requirements.js";

/** The plugins that a host knows, and the sources that they come from. */
export class Registry implements Catalogs {
  /** It is replaced after every change, so a holder can tell by its identity that it is out of date. */
  plugins: Catalog;
  readonly fallbacks: Catalog;
  readonly host: HostParts;
  /** What discovery could not read. */
  problems: readonly PluginError[];
  /** By identity, in the order of their sources. */
  supervisors: ReadonlyMap<string, Supervisor>;

  readonly #adapters: readonly Adapter[];
  readonly #fallbacks: readonly Supervisor[];
  #sources: readonly Source[];

  constructor(options: HostOptions, policy: HostPolicy, platform: Platform) {
    const membersOf = (key: string): GroupMember[] =>
      this.groupMembers(key).map((one) => one.withPolicy(one.candidate));
    this.host = { policy, platform, launcher: new Launcher(platform, policy.log, membersOf) };
    this.#adapters = options.adapters ?? [];
    this.#sources = options.plugins.map(toSource);

    const found = this.discover();
    this.problems = found.problems;
    this.supervisors = new Map(
      [...found.candidates].map(([key, candidate]) => [key, this.supervise(candidate)]),
    );
    this.plugins = new Catalog(this.supervisors.values(), this.#adapters);

    // A fallback is the application's own code, so a broken one is a bug and throws at once.
    const fallbacks = toDiscovery(
      (options.fallbacks ?? []).flatMap((one) => discoverSource(one, policy.cwd, platform)),
    );
    if (fallbacks.problems[0]) throw fallbacks.problems[0];
    const forFallbacks = { ...this.host, policy: { ...policy, perPlugin: new Map() } };
    this.#fallbacks = [...fallbacks.candidates.values()].map(
      (candidate) => new Supervisor(candidate, forFallbacks),
    );
    this.fallbacks = new Catalog(this.#fallbacks, this.#adapters);

    const ids = [...this.supervisors.values()].map(({ id }) => id);
    warnOfUnknownOptions(
      policy.perPlugin,
      policy.log,
      (id) => ids.includes(id) || problemOf(id, this.problems) !== undefined,
      ids,
    );
    for (const duplicate of [...found.duplicates, ...fallbacks.duplicates]) this.#warnOfDuplicate(duplicate);
  }

  get all(): Supervisor[] {
    return [...this.supervisors.values(), ...this.#fallbacks];
  }

  /** The plugin for `"id"` or `"id@range"`. If it could not be discovered, that failure is thrown. */
  find(point: PointReference, selector: string): Provider {
    try {
      return this.plugins.find(point, selector);
    } catch (error) {
      if (propertyOf(error, "code") !== "plugin-not-found") throw error;
      throw problemOf(parseSelector(selector).id, this.problems) ?? error;
    }
  }

  groupMembers(key: string): Supervisor[] {
    return [...this.supervisors.values()].filter(
      (plugin) => plugin.policy.group?.key === key && !this.plugins.shadowOf(plugin),
    );
  }

  /** Why these plugins would be refused a start: for their grants, or once for each group. */
  refusals(plugins: Iterable<Supervisor>): PluginError[] {
    const groups = new Set<string>();

    return [...plugins].flatMap(({ id, policy: { refusal, group } }) => {
      const isNewGroup = group !== undefined && !groups.has(group.key);
      if (group) groups.add(group.key);

      const failures = [refusal, isNewGroup ? groupFailure(this.groupMembers(group.key)) : undefined];
      return failures.flatMap((failure) => (failure ? new PluginError(id, "resolve", failure) : []));
    });
  }

  /** Describes the plain files that have changed, which `discover` then finds. */
  describeChangedFiles(): Promise<void> {
    return describeFiles(this.#sources, this.host.policy, this.host.platform, true);
  }

  /** Reads all the sources again. */
  discover(): Discovery {
    const { policy, platform } = this.host;
    return toDiscovery(
      platform.addBundled(this.#sources.flatMap((source) => discoverSource(source, policy.cwd, platform))),
    );
  }

  supervise(candidate: Candidate): Supervisor {
    return new Supervisor(candidate, this.host);
  }

  /** Ranks the plugins anew, after some were added, removed, rebuilt, disabled or enabled. */
  update(supervisors: ReadonlyMap<string, Supervisor> = this.supervisors): void {
    this.supervisors = supervisors;
    this.plugins = new Catalog(supervisors.values(), this.#adapters);
  }

  /** Takes in a source, and gives its plugins. If it throws, nothing has changed. */
  add(given: PluginSource): Supervisor[] {
    const { policy, platform } = this.host;
    const wanted = toSource(given);
    const known = this.#findSource(wanted);
    const source = known ?? wanted;

    const { candidates, problems } = toDiscovery(discoverSource(source, policy.cwd, platform));
    if (candidates.size === 0 && problems[0]) throw problems[0];

    const before = this.supervisors;
    for (const [key, candidate] of candidates)
      checkSameTerms(before.get(key), { ...candidate, source: wanted });

    const plugins = new Map(
      [...candidates].map(([key, one]) => [key, before.get(key) ?? this.supervise(one)]),
    );
    this.update(new Map([...before, ...plugins]));

    const [refusal] = this.refusals(plugins.values());
    if (refusal) {
      this.update(before);
      throw refusal;
    }

    if (!known) this.#sources = [...this.#sources, source];
    this.problems = this.discover().problems;

    for (const [key, candidate] of candidates) {
      const earlier = before.get(key);
      if (earlier && isDuplicate(candidate, earlier.candidate)) this.#warnOfDuplicate(candidate);
    }
    return [...plugins.values()];
  }

  /** Drops a source, and gives the plugins that went with it. One that another source leads to is found anew. */
  remove(given: PluginSource): Supervisor[] {
    const wanted = toSource(given);
    if (!this.#findSource(wanted)) {
      throw new PluginError(typeof given === "string" ? given : "the source", "discover", {
        code: "package-not-found",
        reason: "it is not among the host's sources",
        hint: "Pass what was given to createHost() or add().",
      });
    }

    const isRemoved = (source: Source | undefined): boolean =>
      source !== undefined && isSameSource(source, wanted, this.host.policy.cwd);
    this.#sources = this.#sources.filter((source) => !isRemoved(source));

    const remaining = this.discover();
    const next = new Map(this.supervisors);
    const removed = [...next].filter(([, plugin]) => isRemoved(plugin.candidate.source));

    for (const [key, { isEnabled }] of removed) {
      const other = remaining.candidates.get(key);
      if (other) next.set(key, Object.assign(this.supervise(other), { isEnabled }));
      else next.delete(key);
    }

    this.problems = remaining.problems;
    this.update(next);
    return removed.map(([, plugin]) => plugin);
  }

  #findSource(wanted: Source): Source | undefined {
    return this.#sources.find((source) => isSameSource(source, wanted, this.host.policy.cwd));
  }

  #warnOfDuplicate({ description: { id, point } }: Candidate): void {
    const message = `two plugins for ${point.id} have the id "${id}", and only the first is used. Rename one.`;
    this.host.policy.log({ plugin: id, level: "warn", message });
  }
}
