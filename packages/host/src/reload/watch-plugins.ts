import { existsSync, statSync } from "node:fs";
import { messageOf } from "@partwise/internal";
import type { Candidate } from "../discover/candidate.js";
import type { Registry, Survey } from "../discover/registry.js";
import type { WatchOptions } from "../host.js";
import type { Supervisor } from "../load/supervisor.js";
import type { Reloader } from "./reloader.js";

/**
 * Follows the plugins on disk. It polls, because a build deletes and remakes the very folders that file
 * events are bound to, and it acts only on what has stayed the same for two looks, so never in mid-build.
 */
export function watchPlugins(registry: Registry, reloader: Reloader, options: WatchOptions): () => void {
  const handled = new Map([...registry.supervisors].map(([key, plugin]) => [key, stamp(plugin.candidate)]));
  let applied: string | undefined;
  let previous = "";
  let isBusy = false;

  async function apply(survey: Survey): Promise<boolean> {
    const known = registry.supervisors;
    const next = new Map<string, Supervisor>();
    const rebuilt: Supervisor[] = [];

    for (const [key, candidate] of survey.candidates) {
      const plugin = known.get(key) ?? registry.supervise(candidate);
      if (known.has(key) && handled.get(key) !== stamp(candidate)) rebuilt.push(plugin);
      handled.set(key, stamp(candidate));
      next.set(key, plugin);
    }

    // A plugin whose package is there but broken keeps serving from its old build.
    const absent = [...known].filter(([key]) => !next.has(key));
    const removed = absent.filter(([, plugin]) => !isBrokenInPlace(plugin, survey));
    for (const [key, plugin] of absent) if (isBrokenInPlace(plugin, survey)) next.set(key, plugin);

    const isChanged =
      [...next.keys()].join() !== [...known.keys()].join() ||
      survey.problems.join() !== registry.problems.join();
    registry.problems = survey.problems;
    registry.update(next);

    for (const [key, plugin] of removed) {
      handled.delete(key);
      void reloader.unload(plugin);
    }
    for (const plugin of rebuilt) {
      await reloader.reload(plugin).then(
        () => plugin.log("info", `reloaded ${plugin.origin}`),
        (error) => plugin.log("warn", `keeping the old build. ${messageOf(error)}`),
      );
    }
    return isChanged || rebuilt.length > 0;
  }

  async function look(): Promise<void> {
    const survey = registry.survey();
    const stamps = [...survey.candidates].map(([key, candidate]) => `${key} ${stamp(candidate)}`);
    const current = [...stamps, ...survey.problems].join("\n");

    const isSettled = current === previous;
    previous = current;
    if (!isSettled || current === applied) return;

    applied = current;
    if (await apply(survey)) options.onChange?.();
  }

  const timer = setInterval(() => {
    if (isBusy) return;
    isBusy = true;
    void look().finally(() => {
      isBusy = false;
    });
  }, options.interval ?? 500);

  return () => clearInterval(timer);
}

function stamp({ code, version }: Candidate): string {
  if (code.kind === "object" || code.kind === "embedded") return "";

  const files = code.kind === "package" ? [code.entry, code.manifest] : [code.entry];
  return [version, ...files.map(fileStamp)].join();
}

function fileStamp(file: string): string {
  try {
    const { ctimeMs, size } = statSync(file);
    return `${ctimeMs} ${size}`;
  } catch {
    // Loading it will say what is wrong.
    return "missing";
  }
}

function isBrokenInPlace({ id, candidate }: Supervisor, { problems }: Survey): boolean {
  const { code } = candidate;
  if (code.kind === "object" || !existsSync(code.directory)) return false;
  return problems.some(({ plugin }) => [id, candidate.package, code.directory].includes(plugin));
}
