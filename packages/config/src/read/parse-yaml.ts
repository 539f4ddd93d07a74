import {
  type ErrorCode,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  parseDocument,
  type YAMLMap,
} from "yaml";
import type { Entry, Tree } from "../tree.js";
import { MAX_VALUES, type Source, TOO_DEEP, TOO_MANY_VALUES } from "./source.js";

const QUOTE = "Put text with special characters in quotes";
const REASONS: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: "a line is wrongly indented, or a bracket is not closed",
  TAB_AS_INDENT: "a line is indented with a tab. Use spaces",
  MULTIPLE_DOCS: "it holds more than one document. Keep only one",
  BAD_DQ_ESCAPE: "a backslash in double quotes starts an escape. Use single quotes",
  BLOCK_AS_IMPLICIT_KEY: `a key is wrongly indented, or a value holds ": ". ${QUOTE}`,
  MISSING_CHAR: "a quote, colon, comma or space is missing",
  TAG_RESOLVE_FAILED: `a value starts with "!". ${QUOTE}`,
};

/** Parses YAML 1.2, with aliases and merge keys. */
export function parseYaml(source: Source): Tree | undefined {
  const document = parseDocument(source.text, { uniqueKeys: false, prettyErrors: false });

  // An unknown tag is only a warning, but it would swallow a password that starts with "!".
  const first = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (first?.code === "RESOURCE_EXHAUSTION") source.issues.fail(TOO_DEEP);
  if (first) {
    const reason = REASONS[first.code] ?? `${first.code.toLowerCase().replaceAll("_", " ")}. ${QUOTE}`;
    source.issues.fail(`the config is not valid YAML: ${reason}`, source.lineAt(first.pos[0]));
  }
  return document.contents ? new Converter(source).convert(document.contents) : undefined;
}

/** An alias shares its anchor's tree, so nothing is copied before the size limit is checked. */
class Converter {
  readonly #source: Source;
  readonly #anchors: Map<string, Tree> = new Map();
  #merged = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  convert(node: ParsedNode | null, offset: number = node?.range[0] ?? 0): Tree {
    const tree = this.#treeOf(node, this.#source.lineAt(offset));
    if (node?.anchor) this.#anchors.set(node.anchor, tree);
    return tree;
  }

  #treeOf(node: ParsedNode | null, line: number): Tree {
    if (isMap(node)) return { kind: "group", line, entries: this.#entriesOf(node, line) };
    if (isSeq(node)) return { kind: "list", line, items: node.items.map((item) => this.convert(item)) };
    if (!isAlias(node)) return { kind: "scalar", line, value: node?.value ?? null, raw: node?.source };

    const anchored = this.#anchors.get(node.source);
    if (anchored) return { ...anchored, line };
    return this.#source.issues.fail(`a value starts with "*" and names no earlier anchor. ${QUOTE}`, line);
  }

  #entriesOf(map: YAMLMap.Parsed, line: number): Entry[] {
    const all = map.items.map(({ key, value }): Entry => {
      if (!isScalar(key)) return this.#source.issues.fail(`a key is not plain text. ${QUOTE}`, line);
      return [key.source, this.convert(value, key.range[0])];
    });

    const entries = all.filter(([key]) => key !== "<<");
    const taken = new Set(entries.map(([key]) => key));
    const bases = all
      .filter(([key]) => key === "<<")
      .flatMap(([, base]) => (base.kind === "list" ? base.items : [base]));

    for (const base of bases) {
      if (base.kind !== "group") return this.#source.issues.fail('"<<" must name keys and values', base.line);

      this.#merged += base.entries.length;
      if (this.#merged > MAX_VALUES) this.#source.issues.fail(TOO_MANY_VALUES, line);

      for (const entry of base.entries) {
        if (!taken.has(entry[0])) entries.push(entry);
        taken.add(entry[0]);
      }
    }
    return entries;
  }
}
