import { suggest } from "@partwise/internal/suggest";
import type * as z from "zod/mini";
import type { IssueList } from "../issue-list.js";
import { locate, type Path, type Tree } from "../tree.js";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a set of keys and values",
  record: "a set of keys and values",
};

/** Reports one of zod's issues in plain words, with its line. */
export function explainIssue(issue: z.core.$ZodIssue, root: Tree, issues: IssueList): void {
  const path = issue.path.filter((key) => typeof key !== "symbol");
  const { tree, isExact } = locate(root, path);
  if (tree.kind === "scalar" && tree.isUnresolved) return;

  if (issue.code === "unrecognized_keys") {
    for (const key of issue.keys) explainUnknownKey(tree, [...path, key], issues);
    return;
  }

  const expected = expectationOf(issue);
  const fault = expected
    ? `must be ${expected}${describeValue(tree, issue)}`
    : `is not valid: ${issues.mask(issue.message)}`;
  issues.add(`"${path.join(".")}" ${isExact ? fault : "is required"}`, tree.line, path);
}

function explainUnknownKey(group: Tree, path: Path, issues: IssueList): void {
  const known = group.kind === "group" ? (group.known ?? []) : [];
  const suggestion = suggest(String(path.at(-1)), known);
  const hint = suggestion ? `Did you mean "${suggestion}"?` : `There are: ${known.join(", ")}`;
  issues.add(
    `"${path.join(".")}" is not a known key. ${hint}`,
    locate(group, path.slice(-1)).tree.line,
    path,
  );
}

function expectationOf(issue: z.core.$ZodIssue): string | undefined {
  if (issue.code === "invalid_type") return TYPE_NAMES[issue.expected];
  if (issue.code === "invalid_value")
    return `${issue.values.length > 1 ? "one of " : ""}${issue.values.join(", ")}`;
  if (issue.code !== "too_small" && issue.code !== "too_big") return undefined;

  const unit = { string: " characters long", array: " items long" }[String(issue.origin)] ?? "";
  if (issue.code === "too_big") return `${issue.inclusive ? "at most" : "below"} ${issue.maximum}${unit}`;
  if (unit && issue.minimum === 1) return "filled in";
  return `${issue.inclusive ? "at least" : "above"} ${issue.minimum}${unit}`;
}

/** Free text is not quoted, since an application's own keys may hold secrets. */
function describeValue(tree: Tree, issue: z.core.$ZodIssue): string {
  if (tree.kind !== "scalar") return "";
  if (tree.variables?.length) return `. Check the variable ${tree.variables.join(" and ")}`;
  if (typeof tree.value === "number") return `, got ${tree.value}`;
  if (issue.code !== "invalid_value") return "";

  const text = String(tree.value).slice(0, 60);
  const suggestion = suggest(text, issue.values.map(String));
  return `, got ${JSON.stringify(text)}${suggestion ? `. Did you mean "${suggestion}"?` : ""}`;
}
