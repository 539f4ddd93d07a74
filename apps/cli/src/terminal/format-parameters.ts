import { formatTable } from "./format.js";

/** The keywords that are shown. They come from a plugin and are not trusted, so they are only printed. */
interface ShownSchema {
  readonly type?: unknown;
  readonly enum?: unknown;
  readonly default?: unknown;
  readonly description?: unknown;
  readonly minimum?: unknown;
  readonly maximum?: unknown;
  readonly writeOnly?: unknown;
  readonly required?: unknown;
  readonly additionalProperties?: unknown;
  readonly items?: ShownSchema;
  readonly properties?: Readonly<Record<string, ShownSchema | null>>;
}

/** A table of a plugin's parameters, from its JSON Schema. */
export function formatParameters(schema: ShownSchema): string {
  const rows = rowsOf(schema, "");
  const table = rows.length > 0 ? formatTable(rows, "  ") : "";

  // This is how a host describes a validator that gives no JSON Schema.
  if (schema.additionalProperties === true)
    return `${table}  The plugin does not list all its parameters. See its documentation.\n`;
  return table || "  none\n";
}

function rowsOf({ properties, required, additionalProperties }: ShownSchema, prefix: string): string[][] {
  return Object.entries(properties ?? {}).flatMap(([key, given]) => {
    const schema = given ?? {};
    if (schema.properties) return rowsOf(schema, `${prefix}${key}.`);

    const isRequired = Array.isArray(required) && required.includes(key);
    const presence = isRequired ? "required" : defaultOf(schema);
    const isUndescribed =
      additionalProperties === true && required === undefined && schema.type === undefined;
    return [[prefix + key, typeOf(schema), isUndescribed ? "" : presence, String(schema.description ?? "")]];
  });
}

function typeOf(schema: ShownSchema): string {
  if (Array.isArray(schema.enum)) return schema.enum.join("|");
  if (schema.writeOnly) return "secret";
  if (schema.items) return `list of ${typeOf(schema.items)}`;

  const [low, high] = [schema.minimum, schema.maximum].map((bound) =>
    Math.abs(Number(bound)) < 2 ** 52 ? bound : "",
  );
  const range = low === "" && high === "" ? "" : ` ${low}..${high}`;
  return `${schema.type ?? "value"}${range}`;
}

function defaultOf(schema: ShownSchema): string {
  return schema.default === undefined || schema.writeOnly
    ? "optional"
    : `default ${JSON.stringify(schema.default)}`;
}
