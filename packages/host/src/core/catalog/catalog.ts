import { parseSelector } from "@partwise/internal";
import { suggest } from "@partwise/internal/suggest";
import compareVersions from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";
import validVersion from "semver/functions/valid.js";
import type { Adapter } from "../api/adapter.js";
import { PluginError } from "../api/plugin-error.js";
import type { PluginInfo, PointReference } from "../api/plugin-info.js";
import type { Supervisor } from "../supervise/supervisor.js";
import { findAdapters } from "./find-adapters.js";

/** A plugin, and how it comes to serve the point that was asked for. */
export interface Provider {
  readonly plugin: Supervisor;
  readonly adapters: readonly Adapter[];
}

/** Answers which plugin serves a point under an id. */
export class Catalog {
  readonly #adapters: readonly Adapter[];
  /** The plugins that have each id, the preferred one first. */
  readonly #sameId: Map<string, Supervisor[]> = new Map();

  constructor(plugins: Iterable<Supervisor>, adapters: readonly Adapter[]) {
    this.#adapters = adapters;

    for (const plugin of plugins) {
      const sameId = this.#sameId.get(plugin.id) ?? [];
      const older = sameId.findIndex((other) => isNewerBuild(plugin, other));
      sameId.splice(older === -1 ? sameId.length : older, 0, plugin);
      this.#sameId.set(plugin.id, sameId);
    }
  }

  /** Every plugin, with the one that shadows it. */
  describeAll(): PluginInfo[] {
    return [...this.#sameId.values()].flatMap((sameId) =>
      sameId.map((plugin) => {
        const winner = sameId.find((other) => other.point.id === plugin.point.id);
        return plugin.describe(winner === plugin ? undefined : winner?.origin);
      }),
    );
  }

  /** The preferred plugin of each id that can serve the point. */
  providers(point: PointReference): Provider[] {
    return [...this.#sameId.values()].flatMap((sameId) => this.#firstToServe(sameId, point) ?? []);
  }

  /** An error for each plugin that was written for a version of the point that cannot be served. */
  incompatible(point: PointReference): PluginError[] {
    return [...this.#sameId.values()]
      .flat()
      .filter((plugin) => plugin.point.id === point.id && !this.#firstToServe([plugin], point))
      .map((plugin) => incompatiblePoint(plugin, point));
  }

  /** The plugin for `"id"` or `"id@range"`. */
  find(point: PointReference, selector: string): Provider {
    const { id, range } = parseSelector(selector);
    const sameId = this.#sameId.get(id) ?? [];
    const inRange = sameId.filter((plugin) => !range || satisfies(plugin.candidate.version, range));

    const provider = this.#firstToServe(inRange, point);
    if (provider) return provider;

    const mismatched = inRange.find((plugin) => plugin.point.id === point.id);
    if (mismatched) throw incompatiblePoint(mismatched, point);

    const reason = `there is no such plugin for ${point.id}`;
    throw new PluginError(selector, "resolve", {
      code: "plugin-not-found",
      reason,
      hint: this.#hintFor(point, id),
    });
  }

  #firstToServe(plugins: readonly Supervisor[], point: PointReference): Provider | undefined {
    for (const plugin of plugins) {
      const adapters = findAdapters(plugin.point, point, this.#adapters);
      if (adapters) return { plugin, adapters };
    }
    return undefined;
  }

  #hintFor(point: PointReference, id: string): string {
    const versions = (this.#sameId.get(id) ?? []).filter((plugin) => plugin.point.id === point.id);
    if (versions.length > 0) return `Installed: ${versions.map((plugin) => plugin.origin).join(", ")}.`;

    const ids = this.providers(point).map(({ plugin }) => plugin.id);
    const near = suggest(id, ids);
    if (near) return `Did you mean "${near}"?`;
    return ids.length > 0 ? `Choose one of: ${ids.slice(0, 20).join(", ")}.` : "Install one.";
  }
}

function isNewerBuild({ candidate: a }: Supervisor, { candidate: b }: Supervisor): boolean {
  if (a.package !== b.package || !validVersion(a.version) || !validVersion(b.version)) return false;
  return compareVersions(a.version, b.version) > 0;
}

function incompatiblePoint(plugin: Supervisor, point: PointReference): PluginError {
  const { version } = plugin.point;
  return new PluginError(plugin.id, "resolve", {
    code: "incompatible-point",
    reason: `${plugin.origin} was written for version ${version} of ${point.id}, and the application offers version ${point.version}`,
    hint: version > point.version ? "Update the application." : "Update the plugin.",
  });
}
