import { messageOf } from "@partwise/internal";
import type { WatchOptions } from "../api/host.js";
import type { Discovery } from "../catalog/discovery.js";
import type { Registry } from "../catalog/registry.js";
import type { Candidate } from "../manifest/candidate.js";
import type { Platform } from "../policy/platform.js";
import type { Supervisor } from "../supervise/supervisor.js";
import type { PluginControl } from "./plugin-control.js";
import type { Reloader } from "./reloader.js";

/**
 * Follows the plugins on disk. It polls, because a build replaces the folders that file events are bound to.
 * It acts only when two polls in a row agree, so never in the middle of a build.
 */
export function watchPlugins(
  registry: Registry,
  reloader: Reloader,
  control: PluginControl,
  options: WatchOptions,
): () => void {
  const { platform } = registry.host;
  const stamp = (candidate: Candidate): string => buildStamp(candidate, platform);
  const handled = new Map([...registry.supervisors].map(([key, plugin]) => [key, stamp(plugin.candidate)]));
  let applied: string | undefined;
  let previous = "";
  let isBusy = false;
  let isStopped = false;

  async function apply(discovery: Discovery): Promise<boolean> {
    const known = registry.supervisors;
    const next = new Map<string, Supervisor>();
    const rebuilt: Supervisor[] = [];

    for (const [key, candidate] of discovery.candidates) {
      const plugin = known.get(key) ?? registry.supervise(candidate);
      if (known.has(key) && handled.get(key) !== stamp(candidate)) rebuilt.push(plugin);
      handled.set(key, stamp(candidate));
      next.set(key, plugin);
    }

    // A plugin whose package is there but broken keeps serving from its old build.
    const absent = [...known].filter(([key]) => !next.has(key));
    const removed = absent.filter(([, plugin]) => !isPresentButBroken(plugin, discovery, platform));
    for (const [key, plugin] of absent)
      if (isPresentButBroken(plugin, discovery, platform)) next.set(key, plugin);

    const isChanged =
      [...next.keys()].join() !== [...known.keys()].join() ||
      discovery.problems.join() !== registry.problems.join();
    registry.problems = discovery.problems;
    registry.update(next);

    for (const [key] of removed) handled.delete(key);
    if (isChanged) void control.retire(removed.map(([, plugin]) => plugin));

    // Reloading one plugin of a group reloads them all.
    for (const plugin of new Map(rebuilt.map((one) => [one.policy.group?.key ?? one, one])).values()) {
      await reloader.reload(plugin).then(
        () => plugin.log("info", `reloaded ${plugin.origin}`),
        (error) => plugin.log("warn", `keeping the old build. ${messageOf(error)}`),
      );
    }
    return isChanged || rebuilt.length > 0;
  }

  async function poll(): Promise<void> {
    await registry.describeChangedFiles();
    if (isStopped) return;

    const discovery = registry.discover();
    const stamps = [...discovery.candidates].map(([key, candidate]) => `${key} ${stamp(candidate)}`);
    const current = [...stamps, ...discovery.problems].join("\n");

    // A plugin from `host.add` is followed from the first poll that sees it.
    for (const [key, plugin] of registry.supervisors)
      if (!handled.has(key)) handled.set(key, stamp(plugin.candidate));

    const isSettled = current === previous;
    previous = current;
    if (!isSettled || current === applied) return;

    applied = current;
    if (await apply(discovery)) options.onChange?.();
  }

  const timer = setInterval(() => {
    if (isBusy) return;
    isBusy = true;
    void poll().finally(() => {
      isBusy = false;
    });
  }, options.interval ?? 500);

  return () => {
    isStopped = true;
    clearInterval(timer);
  };
}

/** A text that changes when the plugin is rebuilt. */
function buildStamp({ code, version }: Candidate, platform: Platform): string {
  if (code.kind === "object" || code.kind === "embedded") return "";

  const files = code.kind === "package" ? (code.files ?? [code.entry, code.manifest]) : [code.entry];
  return [version, ...files.map(platform.fileStamp)].join();
}

function isPresentButBroken(
  { id, candidate }: Supervisor,
  { problems }: Discovery,
  platform: Platform,
): boolean {
  const { code } = candidate;
  if (code.kind === "object" || !platform.fileStamp(code.directory)) return false;
  return problems.some(({ plugin }) => [id, candidate.package, code.directory].includes(plugin));
}
