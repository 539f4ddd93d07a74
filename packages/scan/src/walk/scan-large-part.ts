import type { IScanner } from "@partwise/contracts";
import type { Part } from "../content/part.js";
import { TextScope } from "../findings/window-state.js";
import type { Handler } from "../plugins/lazy-plugin.js";
import type { Route } from "../plugins/plugin-router.js";
import { wholeWindow, windowsOf } from "../text/text-window.js";
import type { InputWalk, PartObserver, Place } from "./input-walk.js";
import { scanWindow } from "./scan-window.js";

/** Whether a scanner must get a large part in one piece. Only text can be cut into windows. */
export function needsWhole(scanner: Handler<IScanner>, isText: boolean): boolean {
  return !isText || Boolean(scanner.traits.whole);
}

/** Scans a part that is too large to hold: whole for the scanners that need it so, and in windows for the rest. */
export async function scanLargePart(
  walk: InputWalk,
  place: Place,
  part: Part,
  route: Route,
  { isText, observer }: { readonly isText: boolean; readonly observer: PartObserver | undefined },
): Promise<void> {
  const atOnce = { scanners: route.scanners.filter((scanner) => needsWhole(scanner, isText)), decoders: [] };
  await scanWindow(walk, place, new TextScope(wholeWindow(part), place), atOnce, undefined);
  if (!isText) return;

  const inPieces = { ...route, scanners: route.scanners.filter((scanner) => !needsWhole(scanner, isText)) };
  const { pacer } = walk.session;
  let scope: TextScope | undefined;

  for await (const window of windowsOf(part)) {
    scope = new TextScope(window, place, scope);
    await scanWindow(walk, place, scope, inPieces, observer);
    window.part.release();
    if (pacer.mustPause) await pacer.pause(walk.name);
  }
}
