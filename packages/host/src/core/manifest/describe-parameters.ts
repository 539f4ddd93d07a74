import type { IPlugin } from "@partwise/contracts/core";
import { alternativesOf, isRecord, type JsonSchema, propertyNames } from "../parameters/json-schema.js";

/** The JSON Schema of a plugin's parameters, with its secrets marked. */
export function describeParameters(plugin: IPlugin): JsonSchema {
  return markSecrets(jsonSchemaOf(plugin), plugin.secrets ?? []);
}

function jsonSchemaOf({ parameters }: IPlugin): JsonSchema {
  if (!parameters) return { type: "object", properties: {} };
  if (typeof parameters["~standard"]?.validate !== "function") {
    throw new Error('"parameters" must be a Standard Schema, such as z.object({ … })');
  }

  // The second try has zod leave out only what it cannot express, such as a RegExp, and keep the rest.
  for (const more of [{}, { libraryOptions: { unrepresentable: "any" } }]) {
    try {
      return parameters["~standard"].jsonSchema.input({ target: "draft-2020-12", ...more });
    } catch {
      // It still validates. There is only no form for it.
    }
  }
  return { type: "object", additionalProperties: true };
}

function markSecrets(schema: JsonSchema, secrets: readonly string[]): JsonSchema {
  if (secrets.length === 0) return schema;

  const known = propertyNames(alternativesOf(schema, schema));
  const unknown = secrets.find((name) => !known.includes(name) && schema.additionalProperties !== true);
  if (unknown !== undefined)
    throw new Error(`"secrets" names "${unknown}", which is not one of its parameters`);

  function mark(object: unknown): unknown {
    if (!isRecord(object)) return object;

    const union = ["anyOf", "oneOf", "allOf"].find((key) => Array.isArray(object[key]));
    if (union) return { ...object, [union]: [object[union]].flat().map(mark) };

    const properties = isRecord(object.properties) ? object.properties : {};
    const marked = secrets
      .filter((name) => Object.hasOwn(properties, name) || object.additionalProperties === true)
      .map((name) => [name, { ...Object(properties[name]), writeOnly: true }]);
    return { ...object, properties: { ...properties, ...Object.fromEntries(marked) } };
  }

  // A schema with an id lies under `$defs`, and the root only refers to it.
  const [target] = typeof schema.$ref === "string" ? alternativesOf(schema, schema) : [];
  return Object(mark(target ? { ...target, $defs: schema.$defs } : schema));
}
