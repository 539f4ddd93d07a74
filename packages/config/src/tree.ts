/** The keys that lead to a value. */
export type Path = readonly (string | number)[];

interface Located {
  /** Absent for a value that came from no file. */
  readonly line?: number | undefined;
}

/** A single value. */
export interface Scalar extends Located {
  readonly kind: "scalar";
  readonly value: unknown;
  /** The source text of a number or a boolean: `007` is not `7` when text is wanted. */
  readonly raw?: string | undefined;
  /** The environment variables that it was made from. */
  readonly variables?: readonly string[] | undefined;
  /** One of them is not set, so nothing more can be said about the value. */
  readonly isUnresolved?: boolean;
}

/** Values in order. */
export interface List extends Located {
  readonly kind: "list";
  readonly items: readonly Tree[];
  /** It was written as several XML elements of one name. */
  readonly isRepeat?: boolean;
}

/** Values by key. */
export interface Group extends Located {
  readonly kind: "group";
  readonly entries: readonly Entry[];
  /** It is an XML element, which may only be the wrapper of a list. */
  readonly mayWrap?: boolean;
  /** The keys that its schema knows. */
  readonly known?: readonly string[];
}

/** A key and its value. */
export type Entry = readonly [key: string, value: Tree];

/** The data of a file in any format, with the line of each value. */
export type Tree = Scalar | List | Group;

/** The plain data of a tree. */
export function dataOf(tree: Tree): unknown {
  if (tree.kind === "scalar") return tree.value;
  if (tree.kind === "list") return tree.items.map(dataOf);
  return Object.fromEntries(tree.entries.map(([key, member]) => [key, dataOf(member)]));
}

/** The value at a path, or else the last one on the way there. */
export function locate(tree: Tree, [key, ...rest]: Path): { tree: Tree; isExact: boolean } {
  if (key === undefined) return { tree, isExact: true };

  const member = memberOf(tree, key);
  return member ? locate(member, rest) : { tree, isExact: false };
}

/** One member of a list or a group. */
export function memberOf(tree: Tree, key: string | number): Tree | undefined {
  if (tree.kind === "list") return tree.items[Number(key)];
  return tree.kind === "group" ? tree.entries.find(([name]) => name === key)?.[1] : undefined;
}
