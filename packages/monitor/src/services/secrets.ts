import { findParameters, type PluginInfo } from "@partwise/host";
import type { Definition } from "./definition.js";

type Parameters = Readonly<Record<string, unknown>>;

/** A secret is shown as this prefix and its JSON pointer, so it survives when a list is reordered. */
const STORED = "partwise:stored:";

/** The pointer that marks every parameter as secret, while there is no schema. */
export const ALL_PARAMETERS = "";

/** The JSON pointers of the secret parameters. */
export function secretPointers(plugin: PluginInfo, parameters: Parameters): string[] {
  return findParameters(plugin.parameters, parameters, "secret").map(({ path }) =>
    path.reduce<string>(appendKey, ""),
  );
}

/** The pointers under keys that the schema does not know. A misspelt `pasword` still holds a secret. */
export function unknownKeyPointers({ parameters: schema }: PluginInfo, parameters: Parameters): string[] {
  if (!schema.properties || schema.additionalProperties) return [];

  const unknown = Object.entries(parameters).filter(
    ([key]) => !Object.hasOwn(Object(schema.properties), key),
  );
  return [...valuesByPointer(Object.fromEntries(unknown)).keys()];
}

/** Replaces each secret with a placeholder. */
export function hideSecrets(parameters: Parameters, pointers: readonly string[]): Parameters {
  if (pointers.length === 0) return parameters;

  const isSecret = (pointer: string): boolean =>
    pointers.includes(pointer) || pointers.includes(ALL_PARAMETERS);
  return mapValues(parameters, (value, pointer) =>
    isSecret(pointer) && value !== "" ? STORED + pointer : value,
  );
}

/**
 * Replaces placeholders with the stored secrets. A placeholder is listed in `unknown` instead if it matches no stored
 * value, or if its field is not secret and so would reveal the value.
 */
export function restoreSecrets(
  given: Parameters,
  pointers: readonly string[],
  stored: Parameters,
): { parameters: Parameters; unknown: string[] } {
  const values = valuesByPointer(stored);
  const unknown: string[] = [];

  const parameters = mapValues(given, (value, pointer) => {
    if (typeof value !== "string" || !value.startsWith(STORED)) return value;

    const origin = value.slice(STORED.length);
    if (pointers.includes(pointer) && values.has(origin)) return values.get(origin);
    unknown.push(pointer);
    return value;
  });
  return { parameters, unknown };
}

/** The values of a service's secret parameters, which a plugin's output may quote. */
export function secretValues({ parameters, secrets }: Definition): string[] {
  if (secrets.length === 0) return [];

  return [...valuesByPointer(parameters)]
    .filter(([pointer]) => secrets.includes(pointer) || secrets.includes(ALL_PARAMETERS))
    .map(([, value]) => String(value ?? ""));
}

/** The keys of a JSON pointer. */
export function keysOf(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function appendKey(pointer: string, key: string | number): string {
  return `${pointer}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

/** Every single value among some parameters, by its JSON pointer. */
export function valuesByPointer(parameters: Parameters): Map<string, unknown> {
  const values = new Map<string, unknown>();
  mapValues(parameters, (value, pointer) => values.set(pointer, value));
  return values;
}

function mapValues(parameters: Parameters, change: (value: unknown, pointer: string) => unknown): Parameters {
  function map(value: unknown, pointer: string): unknown {
    if (Array.isArray(value)) return value.map((item, index) => map(item, appendKey(pointer, index)));
    if (typeof value !== "object" || value === null) return change(value, pointer);
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [key, map(member, appendKey(pointer, key))]),
    );
  }
  return Object(map(parameters, ""));
}
