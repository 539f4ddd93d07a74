import { propertyOf } from "@partwise/internal";
import { suggest } from "@partwise/internal/suggest";
import type { ParameterIssue } from "../api/plugin-error.js";
import {
  allows,
  alternativesOf,
  isMarked,
  isRecord,
  type JsonSchema,
  memberSchema,
  propertyNames,
} from "./json-schema.js";

type Path = ParameterIssue["path"];

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a set of keys and values",
};

/** Adds the keys that the schema does not know to a validator's issues, and words all of them alike. */
export function explainIssues(
  root: JsonSchema,
  parameters: unknown,
  issues: readonly ParameterIssue[],
): ParameterIssue[] {
  const unknown = unknownKeys(parameters, root, root, []);
  const explained = issues
    .filter(({ message }) => unknown.length === 0 || !/^unrecognized key/i.test(message))
    .map((issue) => ({ path: issue.path, message: explain(issue, root, parameters) }));
  return [...unknown, ...explained];
}

function unknownKeys(value: unknown, schema: JsonSchema, root: JsonSchema, path: Path): ParameterIssue[] {
  const wanted = alternativesOf(schema, root);
  if (wanted.length === 0) return [];

  if (Array.isArray(value)) {
    return value.flatMap((item, index) =>
      unknownKeys(item, memberSchema(wanted, index), root, [...path, index]),
    );
  }
  if (!isRecord(value) || !allows(wanted, "object")) return [];

  const names = propertyNames(wanted);
  const isOpen = wanted.some((one) => one.additionalProperties || (one.type === "object" && !one.properties));
  return Object.entries(value).flatMap(([key, member]) => {
    const at = [...path, key];
    if (isOpen || names.includes(key)) return unknownKeys(member, memberSchema(wanted, key), root, at);
    return [{ path: at, message: `${quote(at)} is not a parameter${hintFor(key, names)}` }];
  });
}

function hintFor(key: string, names: readonly string[]): string {
  const near = suggest(key, names);
  if (near) return ` (did you mean "${near}"?)`;
  return names.length > 0 ? ` (there are: ${names.join(", ")})` : " (there are none)";
}

function explain({ path, message }: ParameterIssue, root: JsonSchema, parameters: unknown): string {
  if (path.length === 0) return message;

  let schema = root;
  let value = parameters;
  let secret = false;
  for (const key of path) {
    schema = memberSchema(alternativesOf(schema, root), key);
    value = propertyOf(value, key);
    secret ||= isMarked(schema, root, "secret");
  }
  if (value === undefined) return `${quote(path)} is required`;

  const [only, ...others] = alternativesOf(schema, root);
  const expected = only && others.length === 0 ? unmetExpectation(only, value) : undefined;
  const got = secret || typeof value === "object" ? "" : `, got ${show(value)}`;
  return expected
    ? `${quote(path)} must be ${expected}${got}`
    : `${quote(path)} is not valid: ${message}${got}`;
}

function unmetExpectation(schema: JsonSchema, value: unknown): string | undefined {
  if (Array.isArray(schema.enum) && !schema.enum.includes(value)) return `one of ${schema.enum.join(", ")}`;

  const type = Array.isArray(value) ? "array" : typeof value;
  const fits = schema.type === "integer" ? Number.isInteger(value) : schema.type === type;
  if (!fits) return TYPE_NAMES[String(schema.type)];

  return typeof value === "number" ? unmetBounds(schema, value) : undefined;
}

function unmetBounds(schema: JsonSchema, value: number): string | undefined {
  // Validators state the safe integer range as bounds, which would only confuse.
  const bound = (given: unknown): number | undefined =>
    typeof given === "number" && Math.abs(given) < Number.MAX_SAFE_INTEGER ? given : undefined;
  const min = bound(schema.minimum);
  const max = bound(schema.maximum);

  if (value >= (min ?? value) && value <= (max ?? value)) return undefined;
  if (min === undefined) return `at most ${max}`;
  return max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

function quote(path: Path): string {
  return `"${path.join(".")}"`;
}

/** What stands before an `@` may be a URL's credentials. */
function show(value: unknown): string {
  return typeof value === "string"
    ? JSON.stringify(value.replace(/^(\w+:\/*)?.*@/s, "$1****@").slice(0, 60))
    : String(value);
}
