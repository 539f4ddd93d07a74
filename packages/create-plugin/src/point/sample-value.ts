import type TypeScript from "typescript";
import type { PointTypes } from "./find-point.js";
import { objectOf } from "./literal.js";

/** Some generic types make a new type at each level, and never repeat. */
const MAX_DEPTH = 8;

/** The standard types that can cross between processes. */
const STANDARD = new Map([
  ["AbortSignal", "new AbortController().signal"],
  ["ArrayBuffer", "new ArrayBuffer(0)"],
  ["AsyncGenerator", "(async function* () {})()"],
  ["AsyncIterable", "(async function* () {})()"],
  ["AsyncIterableIterator", "(async function* () {})()"],
  ["Buffer", 'Buffer.from("example")'],
  ["Date", "new Date(0)"],
  ["Error", 'new Error("example")'],
  ["Iterable", "[]"],
  ["Map", "new Map()"],
  ["ReadonlyMap", "new Map()"],
  ["ReadonlySet", "new Set()"],
  ["RegExp", "/example/"],
  ["Set", "new Set()"],
  ["Uint8Array", "new Uint8Array()"],
  ["URL", 'new URL("https://example.com/")'],
]);

/** The code of a simple value of a type, if there is one. `outer` are the types that hold this one. */
export function sampleValue(
  type: TypeScript.Type,
  point: PointTypes,
  outer: readonly TypeScript.Type[] = [],
): string | undefined {
  if (outer.includes(type) || outer.length > MAX_DEPTH) return undefined;

  const { ts, checker } = point;
  const inner = (part: TypeScript.Type | undefined): string | undefined =>
    part && sampleValue(part, point, [...outer, type]);

  if (type.isUnion()) {
    // A real value makes a better example than an absent one.
    const isAbsent = ({ flags }: TypeScript.Type): number =>
      Number(Boolean(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)));
    for (const member of type.types.toSorted((one, other) => isAbsent(one) - isAbsent(other))) {
      const code = inner(member);
      if (code !== undefined) return code;
    }
    return undefined;
  }

  if (type.flags & ts.TypeFlags.TypeParameter) return inner(type.getConstraint() ?? checker.getUnknownType());
  if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) return sampleObject(type, point, inner);
  return samplePrimitive(type, point);
}

function samplePrimitive(type: TypeScript.Type, { ts, checker }: PointTypes): string | undefined {
  const kinds = ts.TypeFlags;
  const is = (flags: TypeScript.TypeFlags): boolean => (type.flags & flags) !== 0;

  if (is(kinds.EnumLike)) {
    const member = type.symbol.valueDeclaration;
    return member && ts.isEnumMember(member) ? `${member.parent.name.text}.${type.symbol.name}` : undefined;
  }
  if (type.isStringLiteral()) return JSON.stringify(type.value);
  if (is(kinds.Literal | kinds.Null)) return checker.typeToString(type);
  if (is(kinds.String | kinds.StringMapping | kinds.Any | kinds.Unknown)) return '"example"';
  if (is(kinds.Number)) return "1";
  if (is(kinds.BigInt)) return "1n";
  if (is(kinds.NonPrimitive)) return "{}";
  if (is(kinds.VoidLike)) return "undefined";

  // The flag says which kind of type it is.
  return is(kinds.TemplateLiteral)
    ? JSON.stringify((type as TypeScript.TemplateLiteralType).texts.join("1"))
    : undefined;
}

function sampleObject(
  type: TypeScript.Type,
  point: PointTypes,
  inner: (part: TypeScript.Type | undefined) => string | undefined,
): string | undefined {
  const { ts, checker } = point;
  if (checker.isArrayType(type)) return "[]";

  const name = standardName(type, point);
  if (name === "Promise") {
    const value = inner(checker.getAwaitedType(type));
    return value && `Promise.resolve(${value})`;
  }
  if (name !== undefined && STANDARD.has(name)) return STANDARD.get(name);

  // Functions arrive in another process as asynchronous ones.
  const [signature] = type.getCallSignatures();
  if (signature) {
    const result = inner(checker.getAwaitedType(signature.getReturnType()));
    const isStream = result === STANDARD.get("AsyncIterable");
    return isStream
      ? "async function* () {}"
      : result && `async () => ${result.startsWith("{") ? `(${result})` : result}`;
  }

  const isTuple = checker.isTupleType(type);
  const members: [string, string][] = [];
  for (const property of type.getProperties()) {
    if (property.flags & ts.SymbolFlags.Optional || (isTuple && !/^\d+$/.test(property.name))) continue;

    const code = inner(checker.getTypeOfSymbol(property));
    if (code === undefined) return undefined;
    members.push([property.name, code]);
  }
  return isTuple ? `[${members.map(([, code]) => code).join(", ")}]` : objectOf(members);
}

/** The name of a type of JavaScript or Node. An application may have a `Map` of its own. */
function standardName(type: TypeScript.Type, { program }: PointTypes): string | undefined {
  const symbol = type.getSymbol();
  const file = symbol?.declarations?.[0]?.getSourceFile();
  const isStandard =
    file && (program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/@types/node/"));

  return isStandard ? symbol?.name : undefined;
}
