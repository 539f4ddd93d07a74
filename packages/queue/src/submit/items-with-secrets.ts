import { scan } from "@partwise/scan";
import type { QueueEngine } from "../queue-options.js";

/** The items whose text holds a secret. One scan checks them all, with a line for each. */
export async function itemsWithSecrets<Item>(
  { host, maskWith }: QueueEngine,
  items: readonly Item[],
  textOf: (item: Item) => string,
): Promise<Set<Item>> {
  // Control characters and "partwise:" waivers are removed, because they could hide a secret from the scanner.
  const lines = items.map((item) => textOf(item).replace(/\p{Cc}|partwise:/giu, " "));
  const content = `${lines.join("\n")}\n`;
  const { findings, problems } = await scan(host, [{ name: "names.txt", content }], { use: [maskWith] });

  // If the scanner failed, any item may hold a secret.
  if (problems.some(({ plugin }) => plugin === maskWith)) return new Set(items);

  const found = new Set(findings.map(({ encodedAt, line }) => encodedAt?.line ?? line));
  return new Set(items.filter((_, index) => found.has(index + 1)));
}
