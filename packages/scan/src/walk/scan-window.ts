import type { Match } from "@partwise/contracts";
import type { TextScope } from "../findings/window-state.js";
import { checkMatch } from "../plugins/check-plugin-data.js";
import type { Route } from "../plugins/plugin-router.js";
import type { Located } from "../text/locator.js";
import { extractMembers } from "./extract-members.js";
import type { InputWalk, PartObserver, Place } from "./input-walk.js";

/** Gives a part, or a piece of a large text, to its scanners and then to its decoders. */
export async function scanWindow(
  walk: InputWalk,
  place: Place,
  scope: TextScope,
  { scanners, decoders }: Pick<Route, "scanners" | "decoders">,
  observer: PartObserver | undefined,
): Promise<void> {
  const { collector, recorder } = walk;
  const { window } = scope;
  let placed: Located<Match>[] = [];
  let isVetted = true;

  for (const scanner of scanners) {
    if (recorder.isFull(scanner.id)) {
      isVetted = false;
      continue;
    }

    const matches: Match[] = [];
    try {
      const service = scanner.service ?? (await scanner.load());
      for await (const match of service.scan(window.part)) {
        recorder.admit(scanner.id);
        matches.push(checkMatch(match));
      }
    } catch (error) {
      isVetted = false;
      collector.failScanner(error, place.path, scanner.id);
    }
    if (matches.length === 0) continue;

    try {
      placed = placed.concat(await recorder.record(scanner.id, matches, scope));
    } catch (error) {
      isVetted = false;
      collector.fail(error, place.path, scanner.id);
    }
  }

  for (const decoder of decoders) await extractMembers(walk, place, decoder, window, { scope });

  // Text that a scanner did not get through may hold secrets that nobody masked.
  if (observer && isVetted) await observer.text(window, placed, scope.encodedMatches);
}
