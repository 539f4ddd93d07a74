import { propertyOf } from "@partwise/internal";

/** A JSON Schema, such as a plugin's `parameters`. It is untrusted data, so check a keyword where you read it. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** A recursive schema is followed no further than this. */
const MAX_DEPTH = 16;

/** Whether a value is an object with named members. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The plain schemas that a value may satisfy, with unions opened and references followed. */
export function alternativesOf(schema: unknown, root: JsonSchema, depth = 0): JsonSchema[] {
  if (!isRecord(schema) || depth > MAX_DEPTH) return [];

  if (typeof schema.$ref === "string") {
    const target = schema.$ref.split("/").slice(1).reduce<unknown>(propertyOf, root);
    return alternativesOf(target, root, depth + 1);
  }

  const union = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  return Array.isArray(union) ? union.flatMap((member) => alternativesOf(member, root, depth + 1)) : [schema];
}

/** Whether any of the alternatives has the type. */
export function allows(alternatives: readonly JsonSchema[], type: string): boolean {
  return alternatives.some((schema) => [schema.type].flat().includes(type));
}

/** The property names of the alternatives. */
export function propertyNames(alternatives: readonly JsonSchema[]): string[] {
  return alternatives.flatMap(({ properties }) => (isRecord(properties) ? Object.keys(properties) : []));
}

/** The schema of one member of an object or a list. */
export function memberSchema(alternatives: readonly JsonSchema[], key: string | number): JsonSchema {
  const anyOf = alternatives.flatMap((schema) => {
    if (typeof key === "number") return propertyOf(schema.prefixItems, key) ?? schema.items ?? [];

    const { properties, additionalProperties } = schema;
    return isRecord(properties) && Object.hasOwn(properties, key)
      ? properties[key]
      : (additionalProperties ?? []);
  });
  return { anyOf };
}

/** Whether a schema, or one that it leads to, has a mark: `"secret"`, or the name of a format. */
export function isMarked(schema: unknown, root: JsonSchema, mark: string, depth = 0): boolean {
  if (!isRecord(schema) || depth > MAX_DEPTH) return false;

  const isSecret = schema.writeOnly === true || schema.format === "password";
  if (mark === "secret" ? isSecret : schema.format === mark) return true;

  const inner = Array.isArray(schema.anyOf) ? schema.anyOf : alternativesOf(schema, root);
  return inner.some((one) => one !== schema && isMarked(one, root, mark, depth + 1));
}
