import { once } from "node:events";
import { join, sep } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { watch } from "chokidar";
import { readProject } from "../plugin-project.js";
import { replaceBuild } from "./replace-build.js";
import type { Build } from "./stage-build.js";

/** An editor's save is often several writes. */
const DEBOUNCE_MS = 100;

interface WatchOptions {
  readonly signal: AbortSignal;
  onBuild(build: Build): void;
  onError(error: unknown): void;
}

/** Builds now and after each change, one build at a time, until the signal aborts. */
export async function watchPlugin(folder: string, { signal, onBuild, onError }: WatchOptions): Promise<void> {
  const { directory } = readProject(folder);
  const roots = ["src", "package.json", "tsconfig.json"].map((name) => join(directory, name));
  const watcher = watch(roots, { ignoreInitial: true }).on("error", onError);
  await once(watcher, "ready");

  let wake = (): void => {};
  watcher.on("all", () => wake());
  signal.addEventListener("abort", () => wake());

  while (!signal.aborted) {
    // Created before the build, so that a change during it triggers another.
    const changed = new Promise<void>((resolve) => {
      wake = resolve;
    });

    try {
      const build = await replaceBuild(readProject(directory));
      watcher.add(build.inputs.filter((file) => !file.split(sep).includes("node_modules")));
      onBuild(build);
    } catch (error) {
      if (!signal.aborted) onError(error);
    }

    await changed;
    await delay(DEBOUNCE_MS);
  }
  await watcher.close();
}
