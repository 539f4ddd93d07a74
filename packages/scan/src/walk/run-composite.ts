import type { CompositeMatch, ICompositeScanner } from "@partwise/contracts";
import { MemoryContent } from "../content/content.js";
import { Part } from "../content/part.js";
import { WindowState } from "../findings/window-state.js";
import { checkMatch } from "../plugins/check-plugin-data.js";
import type { LazyPlugin } from "../plugins/lazy-plugin.js";
import { wholeWindow } from "../text/text-window.js";
import type { InputWalk } from "./input-walk.js";
import type { RetainedParts } from "./retained-parts.js";

/** Runs one composite scanner on all the parts of an input. */
export async function runComposite(
  plugin: LazyPlugin<ICompositeScanner>,
  retained: RetainedParts,
  walk: InputWalk,
): Promise<void> {
  const root = [walk.name];
  const matches: CompositeMatch[] = [];

  try {
    const scanner = await plugin.load();
    for await (const match of scanner.scan({ parts: (accepts) => retained.parts(accepts) })) {
      walk.recorder.countMatch(plugin.id);
      matches.push(checkMatch(match));
    }
  } catch (error) {
    walk.results.recordScannerError(error, root, plugin.id);
  }

  const byPath = new Map<string, CompositeMatch[]>();
  for (const match of matches) {
    const key = JSON.stringify(match.path ?? root);
    if (!byPath.has(key)) byPath.set(key, []);
    byPath.get(key)?.push(match);
  }

  const parts = retained.index();
  for (const [key, group] of byPath) {
    // A match may be about a part that is missing.
    const part =
      parts.get(key) ?? new Part(group[0]?.path ?? root, "application/octet-stream", new MemoryContent(""));
    await walk.recorder
      .record(plugin.id, group, new WindowState(wholeWindow(part)))
      .catch((error) => walk.results.recordError(error, part.path, plugin.id));
  }
}
