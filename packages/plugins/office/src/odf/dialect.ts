import type { Attributes } from "../package/xml-parser.js";
import { positiveNumber } from "../text/cell.js";
import type { Dialect, Role } from "../text/prose.js";

const ROLES = new Map<string, Role>([
  ["p", "paragraph"],
  ["h", "paragraph"],
  ["span", "run"],
  ["a", "run"],
  ["meta", "run"],
  ["content-control", "run"],
  ["table-cell", "cell"],
  ["covered-table-cell", "cell"],
  ["table-row", "row"],
  ["note-citation", "skip"],
]);

const MAX_SPACES = 80;
const TEXT_ATTRIBUTES = [
  "formula",
  "expression",
  "condition",
  "label",
  "current-value",
  "sql-statement",
  "connection-string",
  "title",
];

/** The markup of OpenDocument. */
export const ODF: Dialect = { role: (name) => ROLES.get(name), symbol, notes };

function symbol(name: string, attributes: Attributes): string | undefined {
  if (name === "s") return " ".repeat(Math.min(positiveNumber(attributes.c) ?? 1, MAX_SPACES));
  if (name === "tab") return "\t";
  return name === "line-break" ? "\n" : undefined;
}

function notes(name: string, attributes: Attributes): (string | undefined)[] {
  if (ROLES.get(name) === "cell") return [];

  const values = new Set([
    attributes["string-value"],
    attributes["form:value"],
    ...TEXT_ATTRIBUTES.map((key) => attributes[key]),
  ]);
  const label = attributes.name ? `${attributes.name} = ` : "";
  return [...values].map((value) => value && label + value);
}
