import type { Json } from "@partwise/contracts";
import { HttpError } from "./http-error.js";

/** Settings have no schema, so a name is all there is to go by. */
const SECRET_NAME =
  /secret|token|pass(?:word|wd|phrase)|(?:pass|pwd|keys?|auth)$|authorization|credential|cookie|private/i;

/** It has the same prefix as the placeholder of a secret parameter. */
const STORED = "partwise:stored:";

type Place = readonly string[];

/** Replaces each setting whose name suggests a secret, at any depth, with a placeholder. */
export function hideSecrets(value: Json, place: Place = []): Json {
  if (SECRET_NAME.test(place.at(-1) ?? "")) return placeholderFor(place);
  return mapMembers(value, (member, key) => hideSecrets(member, [...place, key]));
}

/** Replaces placeholders with the stored secrets. A placeholder that has moved could reveal a secret. */
export function restoreSecrets(key: string, given: Json, stored: Json | undefined): Json {
  function restore(value: Json, earlier: Json | undefined, place: Place): Json {
    if (typeof value !== "string" || !value.startsWith(STORED))
      return mapMembers(value, (member, name) => restore(member, memberOf(earlier, name), [...place, name]));

    if (value === placeholderFor(place) && earlier !== undefined) return earlier;
    const message = `"${place.join(".")}" must be typed again`;
    throw new HttpError("invalid", `${message}.`, [{ path: ["value", ...place.slice(1)], message }]);
  }
  return restore(given, stored, [key]);
}

function placeholderFor(place: Place): string {
  return `${STORED}/${place.join("/")}`;
}

function memberOf(value: Json | undefined, key: string): Json | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  return Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
}

function mapMembers(value: Json, change: (member: Json, key: string) => Json): Json {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => change(item, String(index)));
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, change(member, key)]));
}
