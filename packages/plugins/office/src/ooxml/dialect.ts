import type { Attributes } from "../package/xml-parser.js";
import type { Dialect, Role } from "../text/prose.js";

const LAYOUT = [
  "posOffset",
  "align",
  "pctWidth",
  "pctHeight",
  "tableStyleId",
  "attrName",
  "from",
  "to",
  "tabs",
  "tabLst",
];

const ROLES = new Map<string, Role>([
  ["p", "paragraph"],
  ["comment", "row"],
  ["text", "paragraph"],
  ["t", "run"],
  ["delText", "aside"],
  ["instrText", "aside"],
  ["delInstrText", "aside"],
  ["tc", "cell"],
  ["tr", "row"],
  // It repeats the `Choice` before it for older programs.
  ["Fallback", "skip"],
  ...LAYOUT.map((name) => [name, "skip"] as const),
]);

const SYMBOLS = new Map([
  ["tab", "\t"],
  ["br", "\n"],
  ["cr", "\n"],
  ["noBreakHyphen", "-"],
]);

const TEXT_ATTRIBUTES = [
  "descr",
  "title",
  "alt",
  "tooltip",
  "instr",
  "author",
  "prompt",
  "promptTitle",
  "error",
  "errorTitle",
  "string",
];
const VALUED_ELEMENTS = new Set([
  "alias",
  "tag",
  "default",
  "listEntry",
  "helpText",
  "statusText",
  "tblCaption",
  "tblDescription",
]);

/** The markup of WordprocessingML, DrawingML and SpreadsheetML, which agree on the names that matter. */
export const OOXML: Dialect = {
  role: (name) => ROLES.get(name),
  symbol: (name) => SYMBOLS.get(name),
  notes,
};

function notes(name: string, attributes: Attributes): (string | undefined)[] {
  if (VALUED_ELEMENTS.has(name)) return [attributes.val];
  if (name === "sheet" || name === "section") return [attributes.name];
  if (name === "listItem") return [...new Set([attributes.displayText, attributes.value])];
  if (name === "inputCells") return [attributes.val];
  return TEXT_ATTRIBUTES.map((attribute) => attributes[attribute]);
}
