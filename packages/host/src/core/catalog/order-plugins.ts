import type { PluginOrder } from "@partwise/contracts/core";
import { PluginError } from "../api/plugin-error.js";

const STAGES = ["pre", undefined, "post"] as const;

/** A plugin's id, and the place that is asked for it. */
interface Ranked {
  readonly id: string;
  readonly order: PluginOrder;
  /** Whether the application asked, and not the plugin. */
  readonly isOverride: boolean;
}

/** One plugin must run before another, because `asker` says so. */
interface Rule<Plugin> {
  readonly first: Plugin;
  readonly second: Plugin;
  readonly asker: Plugin;
}

/**
 * Sorts plugins by stage, then by `before` and `after`, and otherwise keeps them as given. `onIgnored` is told of
 * each rule that the stages contradict. Throws if the rules form a cycle.
 */
export function orderPlugins<Plugin extends Ranked>(
  plugins: readonly Plugin[],
  onIgnored: (asker: Plugin, message: string) => void,
): Plugin[] {
  const rules = rulesOf(plugins);
  const stageOf = ({ order }: Plugin): number => STAGES.indexOf(order.stage);

  for (const { first, second, asker } of rules) {
    if (stageOf(first) <= stageOf(second)) continue;
    onIgnored(
      asker,
      `"${first.id}" cannot run before "${second.id}", which is in an earlier stage. Change a stage.`,
    );
  }

  return STAGES.flatMap((stage) =>
    sortStage(
      plugins.filter(({ order }) => order.stage === stage),
      rules,
    ),
  );
}

function rulesOf<Plugin extends Ranked>(plugins: readonly Plugin[]): Rule<Plugin>[] {
  const byId = new Map(plugins.map((plugin) => [plugin.id, plugin]));
  const present = (ids: readonly string[] = []): Plugin[] => ids.flatMap((id) => byId.get(id) ?? []);

  const rules = plugins.flatMap((asker) => [
    ...present(asker.order.before).map((second) => ({ first: asker, second, asker })),
    ...present(asker.order.after).map((first) => ({ first, second: asker, asker })),
  ]);

  // Where the application and a plugin ask for opposite things, the application wins.
  const overrides = rules.filter(({ asker }) => asker.isOverride);
  return rules.filter(
    (rule) =>
      rule.asker.isOverride ||
      !overrides.some(({ first, second }) => first === rule.second && second === rule.first),
  );
}

/** Takes, again and again, the earliest plugin that waits for no other. */
function sortStage<Plugin extends Ranked>(
  plugins: readonly Plugin[],
  rules: readonly Rule<Plugin>[],
): Plugin[] {
  const waiting = new Map<Plugin, Plugin[]>(plugins.map((plugin) => [plugin, []]));
  for (const { first, second } of rules) waiting.get(second)?.push(first);

  const blockerOf = (plugin: Plugin): Plugin | undefined =>
    waiting.get(plugin)?.find((other) => waiting.has(other));
  const sorted: Plugin[] = [];

  while (waiting.size > 0) {
    const left = [...waiting.keys()];
    const next = left.find((plugin) => !blockerOf(plugin));
    if (!next) throw cycleError(left[0], blockerOf);

    sorted.push(next);
    waiting.delete(next);
  }
  return sorted;
}

/** Every plugin that is left waits for another, so following them from any one leads into a cycle. */
function cycleError<Plugin extends Ranked>(
  start: Plugin | undefined,
  blockerOf: (plugin: Plugin) => Plugin | undefined,
): PluginError {
  const trail: string[] = [];
  let plugin = start;
  for (; plugin && !trail.includes(plugin.id); plugin = blockerOf(plugin)) trail.push(plugin.id);

  const id = plugin?.id ?? "";
  const cycle = [...trail.slice(trail.indexOf(id)), id].reverse();
  return new PluginError(id, "resolve", {
    code: "dependency-cycle",
    reason: `each of these plugins must run before the next, which is a cycle: ${cycle.join(" -> ")}`,
    hint: 'Remove a "before" or an "after", or replace a plugin\'s "order" in perPlugin.',
  });
}
