import { closest, distance } from "fastest-levenshtein";
import { foldKey } from "./fold-key.js";

/** The known word that `word` is probably a misspelling of. */
export function suggest(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;

  const best = closest(word.toLowerCase(), known);
  return distance(foldKey(word), foldKey(best)) <= Math.max(2, word.length / 3) ? best : undefined;
}
