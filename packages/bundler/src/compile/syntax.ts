import { type AnyNode, type Program, parse } from "acorn";

/** A replacement of a stretch of source text. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Parses an ES module, or failing that a CommonJS one. */
export function parseProgram(code: string): Program {
  try {
    return parse(code, { ecmaVersion: "latest", sourceType: "module" });
  } catch (asModule) {
    try {
      return parse(code, { ecmaVersion: "latest", allowReturnOutsideFunction: true });
    } catch (asScript) {
      // The parse that got further shows which kind of module was meant.
      throw positionOf(asScript) > positionOf(asModule) ? asScript : asModule;
    }
  }
}

function positionOf(error: unknown): number {
  return error instanceof SyntaxError ? Reflect.get(error, "pos") : 0;
}

/** Applies edits. Of two that overlap, the one that starts first, or else is longer, wins. */
export function applyEdits(code: string, edits: readonly Edit[]): string {
  let result = "";
  let position = 0;

  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < position) continue;
    result += code.slice(position, start) + text;
    position = end;
  }
  return result + code.slice(position);
}

/** An edit that puts text in a node's place. */
export function replace({ start, end }: AnyNode, text: string): Edit {
  return { start, end, text };
}

/** The value of a string that is written out in full. */
export function stringOf(node: AnyNode | undefined): string | undefined {
  if (node?.type === "Literal" && typeof node.value === "string") return node.value;
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The name by which a function is called: `join` for `path.join`, `(0, path.join)` and a bundler's `join2`. */
export function calledName(node: AnyNode | undefined): string | undefined {
  if (node?.type !== "CallExpression" && node?.type !== "NewExpression") return undefined;

  const callee = node.callee.type === "SequenceExpression" ? node.callee.expressions.at(-1) : node.callee;
  const name = callee?.type === "MemberExpression" ? callee.property : callee;
  return name?.type === "Identifier" ? name.name.replace(/^_+|\$?\d+$/g, "") : undefined;
}
