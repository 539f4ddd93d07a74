import type { AnyNode } from "acorn";
import { calledName, stringOf } from "./syntax.js";

/** An expression that names a path relative to its own file. */
export interface AssetReference {
  /** The node that gives the file's location, and the property of `import.meta` that it equals. */
  readonly anchor: AnyNode;
  readonly property: "url" | "dirname";
  /** As much of the path as is written out, from the file's folder. */
  readonly path: string;
  /** Whether more of the path follows at run time, which makes `path` a folder. */
  readonly isPartial: boolean;
}

/** Knows `new URL("x", import.meta.url)`, `join(__dirname, "x")`, `__dirname + "/x"` and its template form. */
export function findAssetReference(node: AnyNode): AssetReference | undefined {
  if (node.type === "NewExpression" && calledName(node) === "URL") {
    const [path, anchor] = node.arguments;
    if (path && anchor && isMeta(anchor, "url")) return { anchor, property: "url", ...knownPart([path]) };
  }

  const [anchor, ...rest] = operandsOf(node);
  if (anchor && rest.length > 0 && isOwnFolder(anchor))
    return { anchor, property: "dirname", ...knownPart(rest) };

  if (node.type === "TemplateLiteral" && node.quasis[0]?.value.raw === "") {
    const [first, second] = node.expressions;
    if (!first || !isOwnFolder(first)) return undefined;

    const text = node.quasis[1]?.value.cooked ?? "";
    return {
      anchor: first,
      property: "dirname",
      path: second ? folderOf(text) : text,
      isPartial: Boolean(second),
    };
  }
  return undefined;
}

function operandsOf(node: AnyNode): AnyNode[] {
  if (node.type === "BinaryExpression" && node.operator === "+") return [node.left, node.right];

  const isJoin = node.type === "CallExpression" && ["join", "resolve"].includes(calledName(node) ?? "");
  return isJoin ? node.arguments : [];
}

function knownPart(segments: readonly AnyNode[]): Pick<AssetReference, "path" | "isPartial"> {
  const known: string[] = [];

  for (const segment of segments) {
    const text = stringOf(segment);
    known.push(text ?? folderOf(leadingText(segment)));
    if (text === undefined) return { path: known.join("/"), isPartial: true };
  }
  return { path: known.join("/"), isPartial: false };
}

function leadingText(node: AnyNode): string {
  if (node.type === "TemplateLiteral") return node.quasis[0]?.value.cooked ?? "";
  return node.type === "BinaryExpression" ? leadingText(node.left) : (stringOf(node) ?? "");
}

function folderOf(text: string): string {
  return text.slice(0, text.lastIndexOf("/") + 1);
}

function isOwnFolder(node: AnyNode): boolean {
  if (node.type === "Identifier") return /^__dirname\d*$/.test(node.name);
  if (node.type !== "CallExpression") return isMeta(node, "dirname");

  const [file] = node.arguments;
  if (calledName(node) !== "dirname" || file?.type !== "CallExpression") return false;
  return calledName(file) === "fileURLToPath" && isMeta(file.arguments[0], "url");
}

/** Whether a node is this property of `import.meta`. */
export function isMeta(node: AnyNode | undefined, property: string): boolean {
  if (node?.type !== "MemberExpression" || node.object.type !== "MetaProperty") return false;
  return node.property.type === "Identifier" && node.property.name === property;
}
