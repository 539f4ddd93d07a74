import { alternativesOf, isMarked, type JsonSchema, memberSchema } from "./json-schema.js";

/** One value among an instance's parameters. */
export interface FoundParameter {
  /** The keys that lead to the value. */
  readonly path: readonly (string | number)[];
  /** The value itself. */
  readonly value: unknown;
}

/**
 * The values whose schema has a mark: `"secret"` for `writeOnly` or the `password` format, or else the name
 * of a format. A marked list or object gives the values inside it. Convert the parameters first.
 */
export function findParameters(root: JsonSchema, parameters: unknown, mark: string): FoundParameter[] {
  function search(
    value: unknown,
    schema: JsonSchema,
    path: FoundParameter["path"],
    isInside: boolean,
  ): FoundParameter[] {
    const marked = isInside || isMarked(schema, root, mark);
    if (typeof value !== "object" || value === null) return marked ? [{ path, value }] : [];

    const wanted = alternativesOf(schema, root);
    if (wanted.length === 0 && !marked) return [];

    return Object.entries(value).flatMap(([name, member]) => {
      const key = Array.isArray(value) ? Number(name) : name;
      return search(member, memberSchema(wanted, key), [...path, key], marked);
    });
  }

  return search(parameters, root, [], false);
}
