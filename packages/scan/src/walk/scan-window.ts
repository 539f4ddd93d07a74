import type { Match } from "@partwise/contracts";
import type { WindowState } from "../findings/window-state.js";
import { checkMatch } from "../plugins/check-plugin-data.js";
import type { Route } from "../plugins/plugin-router.js";
import type { Located } from "../text/locator.js";
import { extractMembers } from "./extract-members.js";
import type { InputWalk, PartContext, PartObserver } from "./input-walk.js";

/** Gives a part, or a piece of a large text, to its scanners and then to its decoders. */
export async function scanWindow(
  walk: InputWalk,
  context: PartContext,
  state: WindowState,
  { scanners, decoders }: Pick<Route, "scanners" | "decoders">,
  observer: PartObserver | undefined,
): Promise<void> {
  const { results, recorder } = walk;
  const { window } = state;
  let located: Located<Match>[] = [];
  let isFullyScanned = true;

  for (const scanner of scanners) {
    if (recorder.isOverLimit(scanner.id)) {
      isFullyScanned = false;
      continue;
    }

    const matches: Match[] = [];
    try {
      const service = scanner.service ?? (await scanner.load());
      for await (const match of service.scan(window.part)) {
        recorder.countMatch(scanner.id);
        matches.push(checkMatch(match));
      }
    } catch (error) {
      isFullyScanned = false;
      results.recordScannerError(error, context.path, scanner.id);
    }
    if (matches.length === 0) continue;

    try {
      located = located.concat(await recorder.record(scanner.id, matches, state));
    } catch (error) {
      isFullyScanned = false;
      results.recordError(error, context.path, scanner.id);
    }
  }

  for (const decoder of decoders) await extractMembers(walk, context, decoder, window, { state });

  // If a scanner did not finish, the text may have unmasked secrets, so the observer does not get it.
  if (observer && isFullyScanned) await observer.text(window, located, state.encodedMatches);
}
