import { PluginError } from "../api/plugin-error.js";
import type { PluginDescription } from "../api/plugin-info.js";
import type { Candidate } from "../manifest/candidate.js";
import type { Supervisor } from "../supervise/supervisor.js";
import type { Catalog, Provider } from "./catalog.js";

/** The plugins, and the application's fallbacks for them. */
export interface Catalogs {
  readonly plugins: Catalog;
  readonly fallbacks: Catalog;
}

type Requirement = PluginDescription["requires"][string];

/** Who serves a requirement. A plugin never serves itself, so it can gather the others of its own point. */
export function providersFor(
  { point, count }: Requirement,
  requirer: Supervisor,
  catalogs: Catalogs,
): Provider[] {
  const others = (catalog: Catalog): Provider[] =>
    (count === "many" ? catalog.ordered(point) : catalog.providers(point)).filter(
      ({ plugin }) => plugin !== requirer,
    );

  const found = others(catalogs.plugins);
  const providers = found.length > 0 ? found : others(catalogs.fallbacks);
  return count === "many" ? providers : providers.slice(0, 1);
}

/** Throws if the plugin needs services that nobody offers, or leads to a cycle. Runs no plugin code. */
export function checkRequirements(root: Supervisor, rootBuild: Candidate, catalogs: Catalogs): void {
  const missing = new Set<string>();
  const seen = { essential: new Set<Supervisor>(), optional: new Set<Supervisor>() };

  function visit(plugin: Supervisor, trail: readonly Supervisor[], isEssential: boolean): void {
    if (trail.includes(plugin)) throw cycle(root, [...trail.slice(trail.indexOf(plugin)), plugin]);

    const done = isEssential ? seen.essential : seen.optional;
    if (done.has(plugin)) return;
    done.add(plugin);

    const { requires } = (plugin === root ? rootBuild : plugin.candidate).description;
    for (const [name, requirement] of Object.entries(requires)) {
      const providers = providersFor(requirement, plugin, catalogs);
      const isNeeded = isEssential && requirement.count === "one";
      const { id, version } = requirement.point;
      if (isNeeded && providers.length === 0)
        missing.add(`${id} version ${version} ("${name}" of ${plugin.id})`);

      const fallbacks = catalogs.fallbacks
        .providers(requirement.point)
        .filter((one) => one.plugin !== plugin);
      for (const provider of providers) {
        const hasFallback = fallbacks.some((fallback) => fallback.plugin !== provider.plugin);
        visit(provider.plugin, [...trail, plugin], isNeeded && !hasFallback);
      }
      for (const fallback of fallbacks) visit(fallback.plugin, [...trail, plugin], false);
    }
  }

  visit(root, [], true);
  if (missing.size === 0) return;

  throw new PluginError(root.id, "resolve", {
    code: "missing-services",
    reason: `it needs services that nothing provides: ${[...missing].join(", ")}`,
    hint: "Add a plugin for each.",
  });
}

function cycle(root: Supervisor, plugins: readonly Supervisor[]): PluginError {
  return new PluginError(root.id, "resolve", {
    code: "dependency-cycle",
    reason: `plugins require each other in a cycle: ${plugins.map((plugin) => plugin.id).join(" -> ")}`,
    hint: "Remove one of these requirements.",
  });
}
