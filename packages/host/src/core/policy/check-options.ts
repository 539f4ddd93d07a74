import type { Permissions } from "@partwise/contracts/core";
import { propertyOf } from "@partwise/internal";
import { suggest } from "@partwise/internal/suggest";
import type { LogEntry, PluginLimits, PluginOptions } from "../api/host-options.js";
import type { Isolation } from "../api/isolation.js";
import { orderSchema } from "../manifest/manifest.js";

const ISOLATIONS: readonly Isolation[] = ["inline", "process", "sandbox"];

/** Written as records, so that the compiler notices a missing key. */
const OPTION_KEYS: Record<keyof PluginOptions, true> = {
  isolation: true,
  timeout: true,
  memoryLimit: true,
  serialize: true,
  parameters: true,
  grants: true,
  group: true,
  order: true,
  inspect: true,
};
const GRANT_KEYS: Record<keyof Permissions, true> = {
  read: true,
  write: true,
  network: true,
  env: true,
  childProcesses: true,
  nativeAddons: true,
};

/** Refuses a misspelt level, which could otherwise run as a weaker one, and limits that are no limits. */
export function checkLimits({ isolation, timeout, memoryLimit }: PluginLimits): void {
  if (isolation !== undefined && !ISOLATIONS.includes(isolation)) {
    throw new RangeError(`"isolation" must be one of ${ISOLATIONS.join(", ")}, got "${isolation}"`);
  }
  for (const [name, value] of Object.entries({ timeout, memoryLimit })) {
    if (value !== undefined && !(value > 0)) throw new RangeError(`"${name}" must be above 0, got ${value}`);
  }
}

/** Refuses a value in `perPlugin` that cannot be followed. */
export function checkPluginOptions(id: string, options: PluginOptions): void {
  checkLimits(options);

  const { group, order, inspect } = options;
  const port = propertyOf(inspect, "port") ?? 0;
  if (
    typeof inspect === "number" ||
    typeof inspect === "string" ||
    !Number.isInteger(port) ||
    Number(port) < 0 ||
    Number(port) > 65_535
  ) {
    throw new RangeError(`"perPlugin.${id}.inspect" must be true, or have a "port" from 0 to 65535`);
  }
  if (group !== undefined && (typeof group !== "string" || group === "")) {
    throw new RangeError(`"perPlugin.${id}.group" must be a name, such as "small"`);
  }
  if (order !== undefined && !orderSchema.safeParse(order).success) {
    throw new RangeError(
      `"perPlugin.${id}.order" takes a "stage" of "pre" or "post", and lists "before" and "after"`,
    );
  }
}

/** Warns of each id and key in `perPlugin` that has no effect. */
export function warnOfUnknownOptions(
  perPlugin: ReadonlyMap<string, PluginOptions>,
  log: (entry: LogEntry) => void,
  isKnown: (id: string) => boolean,
  ids: readonly string[],
): void {
  for (const [plugin, options] of perPlugin) {
    if (!isKnown(plugin)) {
      const message = `perPlugin names "${plugin}", but no plugin has this id${didYouMean(plugin, ids)}`;
      log({ plugin, level: "warn", message, code: "unknown-id" });
    }

    const mistakes = [
      ...unknownKeys(options, OPTION_KEYS, `perPlugin.${plugin}`),
      ...unknownKeys(options.grants ?? {}, GRANT_KEYS, `perPlugin.${plugin}.grants`),
    ];
    for (const message of mistakes) log({ plugin, level: "warn", message });
  }
}

function unknownKeys(given: object, known: object, path: string): string[] {
  const names = Object.keys(known);

  return Object.keys(given)
    .filter((key) => !names.includes(key))
    .map((key) => `"${key}" in ${path} is not an option, and is ignored${didYouMean(key, names, true)}`);
}

function didYouMean(word: string, known: readonly string[], listAll = false): string {
  const near = suggest(word, known);
  if (near) return `. Did you mean "${near}"?`;
  return listAll ? `. There are: ${known.join(", ")}.` : ".";
}
