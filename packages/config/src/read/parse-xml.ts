import { foldKey } from "@partwise/internal";
import { parseXml as parseDocument, XmlCdata, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import type { Entry, Tree } from "../tree.js";
import type { Source } from "./source.js";

const NAMESPACE_ATTRIBUTE = /^(?:xmlns$|xmlns:|xsi:|xml:)/;

/** Parses XML. The parser reads no DTD, so it expands no entity but XML's own five. */
export function parseXml(source: Source): Tree | undefined {
  const root = rootOf(source);
  if (!root) return undefined;

  const wrappers = childrenOf(root, source).filter(named("plugins"));
  const others = elementsOf(root).filter((child) => !named("plugins", "plugin")(child));
  const plugins = elementsOf(root).flatMap((child) => {
    if (wrappers.includes(child)) return childrenOf(child, source);
    return named("plugin")(child) ? [child] : [];
  });

  const line = source.lineAt(root.start);
  const entries = [...attributesOf(root, source), ...entriesOf(others, source)];
  const items = plugins.map((plugin) => instanceOf(plugin, source));
  return { kind: "group", line, entries: [...entries, ["plugins", { kind: "list", line, items }]] };
}

function rootOf({ text, issues }: Source): XmlElement | null {
  try {
    return text.trim() === ""
      ? null
      : parseDocument(text, { includeOffsets: true, preserveCdata: true }).root;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;

    const reason = /entity|reference/i.test(error.message.split("\n")[0] ?? "")
      ? 'entities are not expanded. Write "&" as "&amp;"'
      : error.message.split(/: | \(line /)[0];
    return issues.fail(`the config is not valid XML: ${reason}`, error.line);
  }
}

/** An instance's attributes are its keys, and its children are its parameters. */
function instanceOf(element: XmlElement, source: Source): Tree {
  const line = source.lineAt(element.start);
  const children = childrenOf(element, source);
  const isKey = named("grants", "parameters");
  const entries = [...attributesOf(element, source), ...entriesOf(children.filter(isKey), source)];

  const loose = children.filter((child) => !isKey(child));
  if (loose.length > 0)
    entries.push(["parameters", { kind: "group", line, entries: entriesOf(loose, source) }]);
  return { kind: "group", line, entries };
}

function convert(element: XmlElement, source: Source): Tree {
  const line = source.lineAt(element.start);
  const attributes = attributesOf(element, source);
  if (attributes.length === 0 && elementsOf(element).length === 0)
    return { kind: "scalar", line, value: textOf(element) };

  const entries = [...attributes, ...entriesOf(childrenOf(element, source), source)];
  return { kind: "group", line, entries, mayWrap: attributes.length === 0 };
}

/** Elements of one name make a list. */
function entriesOf(elements: readonly XmlElement[], source: Source): Entry[] {
  const byName = new Map<string, Tree[]>();
  for (const element of elements) {
    const items = byName.get(element.name) ?? [];
    items.push(convert(element, source));
    byName.set(element.name, items);
  }

  return Array.from(byName, ([name, items]): Entry => {
    const [first, second] = items;
    return [name, first && !second ? first : { kind: "list", line: second?.line, items, isRepeat: true }];
  });
}

/** The parser gives no positions for attributes, so they are looked for in their order. */
function attributesOf(element: XmlElement, { text, lineAt }: Source): Entry[] {
  const attribute = /\s([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;
  attribute.lastIndex = element.start;

  return Object.entries(element.attributes).flatMap(([name, value]): Entry[] => {
    const line = lineAt((attribute.exec(text)?.index ?? element.start) + 1);
    return NAMESPACE_ATTRIBUTE.test(name) ? [] : [[name, { kind: "scalar", line, value }]];
  });
}

/** The children of an element in which text would mean nothing. */
function childrenOf(element: XmlElement, { issues, lineAt }: Source): XmlElement[] {
  if (textOf(element).trim() !== "")
    issues.add(`<${element.name}> holds stray text. Put it in an element of its own`, lineAt(element.start));
  return elementsOf(element);
}

function elementsOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

/** Whitespace around text is dropped, unless it is inside CDATA. */
function textOf(element: XmlElement): string {
  const pieces = element.children.filter((child) => child instanceof XmlText);
  const texts = pieces.map((piece, index) => {
    if (piece instanceof XmlCdata) return piece.text;

    const text = index === 0 ? piece.text.trimStart() : piece.text;
    return index === pieces.length - 1 ? text.trimEnd() : text;
  });
  return texts.join("");
}

function named(...names: string[]): (element: XmlElement) => boolean {
  return (element) => names.includes(foldKey(element.name));
}
