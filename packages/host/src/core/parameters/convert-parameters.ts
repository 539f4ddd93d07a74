import { foldKey } from "@partwise/internal";
import {
  allows,
  alternativesOf,
  isRecord,
  type JsonSchema,
  memberSchema,
  propertyNames,
} from "./json-schema.js";

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const TRUE = /^(?:true|yes|on|1)$/i;
const FALSE = /^(?:false|no|off|0)$/i;

/**
 * Brings parameters from a command line, a form or XML into the shape that the schema asks for: text becomes
 * numbers and booleans, a single value becomes a list, and keys get the schema's spelling. What does not fit
 * is left as it is, for validation to explain.
 */
export function convertParameters(
  root: JsonSchema,
  parameters: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  return convertObject(parameters, alternativesOf(root, root), root);
}

function convert(value: unknown, schema: JsonSchema, root: JsonSchema): unknown {
  const wanted = alternativesOf(schema, root);
  if (wanted.length === 0 || value === undefined || value === null) return value;

  if (Array.isArray(value))
    return value.map((item, index) => convert(item, memberSchema(wanted, index), root));
  if (isRecord(value) && allows(wanted, "object")) return convertObject(value, wanted, root);

  if (typeof value === "string") {
    if (allows(wanted, "string")) return matchChoice(value, wanted);

    const converted = convertText(value.trim(), wanted, root);
    if (converted !== undefined) return converted;
  }

  const fits = allows(wanted, typeof value) || (typeof value === "number" && allows(wanted, "integer"));
  return allows(wanted, "array") && !fits ? convertToList(value, wanted, root) : value;
}

function convertObject(
  value: Readonly<Record<string, unknown>>,
  wanted: readonly JsonSchema[],
  root: JsonSchema,
): Record<string, unknown> {
  const names = propertyNames(wanted);
  const entries = Object.entries(value).map(([given, member]) => {
    const known = names.includes(given) ? given : names.find((name) => foldKey(name) === foldKey(given));
    const key = known !== undefined && !Object.hasOwn(value, known) ? known : given;
    return [key, convert(member, memberSchema(wanted, key), root)];
  });
  return Object.fromEntries(entries);
}

function convertText(text: string, wanted: readonly JsonSchema[], root: JsonSchema): unknown {
  if ((allows(wanted, "number") || allows(wanted, "integer")) && NUMBER.test(text)) return Number(text);
  if (allows(wanted, "boolean") && (TRUE.test(text) || FALSE.test(text))) return TRUE.test(text);
  if (allows(wanted, "null") && text === "null") return null;
  if (text === "" && allows(wanted, "array")) return [];
  if (text === "" && allows(wanted, "object")) return {};

  // In a list of strings, "[a-z]" is one item and not JSON.
  if (!/^[[{]/.test(text) || allows(alternativesOf(memberSchema(wanted, 0), root), "string"))
    return undefined;
  try {
    return convert(JSON.parse(text), { anyOf: wanted }, root);
  } catch {
    return undefined;
  }
}

/** XML wraps a list as `<Args><Arg>…</Arg></Args>`, which reads as an object with one key that no item has. */
function convertToList(value: unknown, wanted: readonly JsonSchema[], root: JsonSchema): unknown {
  const itemKeys = propertyNames(alternativesOf(memberSchema(wanted, 0), root)).map(foldKey);
  const [only, ...others] = isRecord(value) ? Object.entries(value) : [];
  const isWrapper = only !== undefined && others.length === 0 && !itemKeys.includes(foldKey(only[0]));

  const items = isWrapper ? [only[1]].flat() : [value];
  const isNested = allows(alternativesOf(memberSchema(wanted, 0), root), "array");
  return isNested ? items : convert(items, { anyOf: wanted }, root);
}

function matchChoice(text: string, wanted: readonly JsonSchema[]): unknown {
  if (!wanted.every((schema) => Array.isArray(schema.enum) || schema.type === "null")) return text;

  const choices = wanted.flatMap((schema): unknown => schema.enum ?? []);
  if (choices.includes(text)) return text;
  return choices.find((choice) => String(choice).toLowerCase() === text.toLowerCase()) ?? text;
}
