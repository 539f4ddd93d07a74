import type { IScanner } from "@partwise/contracts";
import type { Part } from "../content/part.js";
import { WindowState } from "../findings/window-state.js";
import type { LazyPlugin } from "../plugins/lazy-plugin.js";
import type { Route } from "../plugins/plugin-router.js";
import { wholeWindow, windowsOf } from "../text/text-window.js";
import type { InputWalk, PartContext, PartObserver } from "./input-walk.js";
import { scanWindow } from "./scan-window.js";

/** Whether a scanner must get a large part in one piece. Only text can be cut into windows. */
export function needsWhole(scanner: LazyPlugin<IScanner>, isText: boolean): boolean {
  return !isText || Boolean(scanner.traits.whole);
}

/** Scans a part that is too large for memory: whole for the scanners that need that, and in windows for the rest. */
export async function scanLargePart(
  walk: InputWalk,
  context: PartContext,
  part: Part,
  route: Route,
  { isText, observer }: { readonly isText: boolean; readonly observer: PartObserver | undefined },
): Promise<void> {
  const scanners = route.scanners.filter((scanner) => needsWhole(scanner, isText));
  const wholeState = new WindowState(wholeWindow(part), context);
  await scanWindow(walk, context, wholeState, { scanners, decoders: [] }, undefined);
  if (!isText) return;

  const others = route.scanners.filter((scanner) => !needsWhole(scanner, isText));
  const { yielder } = walk.session;
  let state: WindowState | undefined;

  for await (const window of windowsOf(part)) {
    state = new WindowState(window, context, state);
    await scanWindow(walk, context, state, { ...route, scanners: others }, observer);
    window.part.release();
    if (yielder.mustPause) await yielder.pause(walk.name);
  }
}
