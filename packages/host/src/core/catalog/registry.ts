import type { HostOptions } from "../api/host-options.js";
import { PluginError } from "../api/plugin-error.js";
import { type Candidate, type Discovered, identify } from "../manifest/candidate.js";
import { fromObject } from "../manifest/from-object.js";
import type { Platform } from "../supervise/platform.js";
import type { Policy } from "../supervise/policy.js";
import { Supervisor } from "../supervise/supervisor.js";
import { Catalog } from "./catalog.js";
import type { Catalogs } from "./requirements.js";

/** What the sources hold at one moment. */
export interface Discovery {
  readonly candidates: ReadonlyMap<string, Candidate>;
  readonly problems: readonly PluginError[];
}

/** The plugins that a host knows. */
export class Registry implements Catalogs {
  plugins: Catalog;
  readonly fallbacks: Catalog;
  readonly platform: Platform;
  problems: readonly PluginError[];
  /** By identity, in the order of their sources. */
  supervisors: ReadonlyMap<string, Supervisor>;

  readonly #options: HostOptions;
  readonly #policy: Policy;
  readonly #fallbacks: readonly Supervisor[];

  constructor(options: HostOptions, policy: Policy, platform: Platform) {
    this.platform = platform;
    this.#options = options;
    this.#policy = policy;

    const found = this.discover();
    this.problems = found.problems;
    this.supervisors = new Map(
      [...found.candidates].map(([key, candidate]) => [key, this.supervise(candidate)]),
    );
    this.plugins = new Catalog(this.supervisors.values(), options.adapters ?? []);

    // A fallback is the application's own code, so a broken one is a bug and throws at once.
    const fallbacks = separate((options.fallbacks ?? []).map(fromObject));
    if (fallbacks.problems[0]) throw fallbacks.problems[0];
    const ownPolicy = { ...policy, perPlugin: new Map() };
    this.#fallbacks = [...fallbacks.candidates.values()].map(
      (candidate) => new Supervisor(candidate, ownPolicy, platform),
    );
    this.fallbacks = new Catalog(this.#fallbacks, options.adapters ?? []);
  }

  get all(): Supervisor[] {
    return [...this.supervisors.values(), ...this.#fallbacks];
  }

  discover(): Discovery {
    return separate(this.platform.discover(this.#options.plugins, this.#policy.cwd));
  }

  supervise(candidate: Candidate): Supervisor {
    return new Supervisor(candidate, this.#policy, this.platform);
  }

  /** Ranks the plugins anew, after some were added, removed or rebuilt. */
  update(supervisors: ReadonlyMap<string, Supervisor> = this.supervisors): void {
    this.supervisors = supervisors;
    this.plugins = new Catalog(supervisors.values(), this.#options.adapters ?? []);
  }
}

/** Separates plugins from problems. A plugin that two sources lead to counts for the first. */
function separate(discovered: readonly Discovered[]): Discovery {
  const candidates = new Map<string, Candidate>();
  const problems: PluginError[] = [];

  for (const found of discovered) {
    if (found instanceof PluginError) problems.push(found);
    else if (!candidates.has(identify(found))) candidates.set(identify(found), found);
  }
  return { candidates, problems };
}
