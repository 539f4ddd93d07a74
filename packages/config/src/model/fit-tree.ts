import { foldKey } from "@partwise/internal";
import type { IssueList } from "../issue-list.js";
import type { Group, Path, Scalar, Tree } from "../tree.js";
import type { SchemaView } from "./schema-view.js";

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const BOOLEAN = /^(?:(true|yes|on|1)|false|no|off|0)$/i;

/**
 * Removes the differences between formats: the case of keys, text for numbers, numbers for text, and lists of one. A
 * value that does not fit the schema is left for validation to report.
 */
export function fitTree(tree: Tree, wanted: SchemaView, path: Path, issues: IssueList): Tree {
  if (tree.kind === "list") {
    if (tree.isRepeat && wanted.isTyped && !wanted.allows("array") && tree.items[0]) {
      issues.add(`"${path.join(".")}" is given more than once. Keep only one`, tree.line, path);
      return fitTree(tree.items[0], wanted, path, issues);
    }
    const items = tree.items.map((item, index) =>
      fitTree(item, wanted.member(index), [...path, index], issues),
    );
    return { ...tree, items };
  }

  if (tree.kind === "group") {
    if (!tree.mayWrap || !wanted.allows("array") || wanted.allows("object"))
      return fitGroup(tree, wanted, path, issues);
    return fitTree({ kind: "list", line: tree.line, items: unwrap(tree, wanted) }, wanted, path, issues);
  }

  if (tree.value === null || tree.isUnresolved) return tree;
  if (wanted.allows("string", "number", "integer", "boolean"))
    return { ...tree, value: convert(tree, wanted) };

  const { line } = tree;
  if (tree.value === "" && wanted.allows("object")) return { kind: "group", line, entries: [] };
  if (!wanted.allows("array") || isJsonText(tree, wanted)) return tree;
  return fitTree({ kind: "list", line, items: tree.value === "" ? [] : [tree] }, wanted, path, issues);
}

function fitGroup(group: Group, wanted: SchemaView, path: Path, issues: IssueList): Group {
  const known = wanted.keys;
  const entries = new Map<string, Tree>();

  for (const [given, member] of group.entries) {
    const key = known.includes(given)
      ? given
      : (known.find((name) => foldKey(name) === foldKey(given)) ?? given);
    const at = [...path, key];
    const expected = wanted.member(key);
    const isBlank =
      member.kind === "scalar" && member.value === null && expected.isTyped && !expected.allows("null");

    if (entries.has(key))
      issues.add(`"${at.join(".")}" is given more than once. Keep only one`, member.line, at);
    else if (!isBlank) entries.set(key, fitTree(member, expected, at, issues));
  }
  return { ...group, entries: [...entries], known };
}

/** In `<Args><Arg>…</Arg></Args>`, the inner name is one that no item has as a key. */
function unwrap(group: Group, wanted: SchemaView): readonly Tree[] {
  const [only, ...others] = group.entries;
  const itemKeys = wanted.member(0).keys.map(foldKey);
  if (!only || others.length > 0 || itemKeys.includes(foldKey(only[0])))
    return [{ ...group, mayWrap: false }];

  const [, inner] = only;
  return inner.kind === "list" ? inner.items : [inner];
}

/** The host reads a list that is given as JSON text, unless the text could be one of its items. */
function isJsonText({ value }: Scalar, wanted: SchemaView): boolean {
  return typeof value === "string" && /^\s*[[{]/.test(value) && !wanted.member(0).allows("string");
}

function convert({ value, raw }: Scalar, wanted: SchemaView): unknown {
  const wantsNumber = wanted.allows("number", "integer");
  if (typeof value === "number" ? wantsNumber : typeof value === "boolean" && wanted.allows("boolean"))
    return value;

  const text = typeof value === "string" ? value : (raw ?? String(value));
  if (wanted.allows("string")) {
    const { choices } = wanted;
    if (choices.includes(text)) return text;
    return choices.find((choice) => String(choice).toLowerCase() === text.toLowerCase()) ?? text;
  }

  if (wantsNumber && NUMBER.test(text.trim())) return Number(text);
  const flag = wanted.allows("boolean") && BOOLEAN.exec(text.trim());
  return flag ? flag[1] !== undefined : value;
}
