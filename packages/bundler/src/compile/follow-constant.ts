import type { AnyNode } from "acorn";

/**
 * For the name of a constant of the same function, the expression that gives its value. Any other node is given back.
 * `ancestors` are the nodes around it, the outermost first.
 */
export function followConstant(node: AnyNode, ancestors: readonly AnyNode[]): AnyNode {
  if (node.type !== "Identifier") return node;

  for (const ancestor of ancestors.toReversed()) {
    if ("params" in ancestor) break;
    if (ancestor.type !== "BlockStatement" && ancestor.type !== "Program") continue;

    for (const statement of ancestor.body) {
      if (statement.type !== "VariableDeclaration") continue;

      const found = statement.declarations.find(
        ({ id }) => id.type === "Identifier" && id.name === node.name,
      );
      if (found) return statement.kind === "const" && found.init ? found.init : node;
    }
  }
  return node;
}
