import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Entry, Tree } from "../tree.js";
import type { Source } from "./source.js";

/** Parses JSON, with comments and trailing commas. */
export function parseJson(source: Source): Tree | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });

  // Later errors mostly follow from the first.
  const [first] = errors;
  if (first) {
    const reason = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
    source.issues.fail(`the config is not valid JSON: ${reason.toLowerCase()}`, source.lineAt(first.offset));
  }
  return root && convert(root, root.offset, source);
}

function convert(node: Node, offset: number, source: Source): Tree {
  const line = source.lineAt(offset);
  const children = node.children ?? [];

  if (node.type === "array")
    return { kind: "list", line, items: children.map((item) => convert(item, item.offset, source)) };

  if (node.type === "object") {
    const entries = children.flatMap(({ children: [key, value] = [] }): Entry[] =>
      key && value ? [[key.value, convert(value, key.offset, source)]] : [],
    );
    return { kind: "group", line, entries };
  }

  const raw = source.text.slice(node.offset, node.offset + node.length);
  return { kind: "scalar", line, value: node.value, raw };
}
