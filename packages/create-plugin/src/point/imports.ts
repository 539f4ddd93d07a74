import type TypeScript from "typescript";
import type { PointTypes } from "./find-point.js";

/** The names that the new project's source and test declare themselves. */
const TAKEN = [
  "default",
  "definePlugin",
  "createService",
  "expect",
  "test",
  "plugin",
  "service",
  "items",
  "point",
];

/** What the plugin's source calls the point. */
export function localName({ exportName }: PointTypes): string {
  return TAKEN.includes(exportName) ? "extensionPoint" : exportName;
}

/** The import lines that give `code` all that it names of the application's contracts, and of ours. */
export function importsFor(code: string, point: PointTypes): string[] {
  const words = identifiersIn(code, point);
  const isUsed = ({ name }: TypeScript.Symbol): boolean => words.has(name) && !TAKEN.includes(name);

  const theirs = point.exports.filter(isUsed);
  const ours = point.sdkExports.filter(
    (symbol) => isUsed(symbol) && !theirs.some(({ name }) => name === symbol.name),
  );

  const local = localName(point);
  const ownPoint = local === point.exportName ? local : `${point.exportName} as ${local}`;
  const line = (module: string, names: string[]): string[] =>
    names.length > 0 ? [`import { ${names.join(", ")} } from ${JSON.stringify(module)};`] : [];

  return [
    ...line("@partwise/contracts", [
      ...(words.has("definePlugin") ? ["definePlugin"] : []),
      ...typeNames(ours, point),
    ]),
    ...line(point.module, [...(words.has(local) ? [ownPoint] : []), ...typeNames(theirs, point)]),
  ];
}

/** Of a module's values, the generated code names only enums. */
function typeNames(symbols: readonly TypeScript.Symbol[], { ts, checker }: PointTypes): string[] {
  const { Alias, RegularEnum, Type, Namespace } = ts.SymbolFlags;

  return symbols.flatMap((symbol) => {
    const { flags } = symbol.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (flags & RegularEnum) return symbol.name;
    return flags & (Type | Namespace) ? `type ${symbol.name}` : [];
  });
}

/** Words in comments and strings need no import. */
function identifiersIn(code: string, { ts }: PointTypes): Set<string> {
  const words = new Set<string>();
  const visit = (node: TypeScript.Node): void => {
    if (ts.isIdentifier(node)) words.add(node.text);
    ts.forEachChild(node, visit);
  };

  visit(ts.createSourceFile("code.ts", code, ts.ScriptTarget.Latest));
  return words;
}
