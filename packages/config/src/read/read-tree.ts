import { extname } from "node:path";
import type { ConfigOptions } from "../config.js";
import type { IssueList } from "../issue-list.js";
import type { Entry, Path, Tree } from "../tree.js";
import { expandVariables } from "./expand-variables.js";
import { readText } from "./read-text.js";
import { MAX_DEPTH, MAX_VALUES, type Source, sourceOf, TOO_DEEP, TOO_MANY_VALUES } from "./source.js";

/** Reads a file of any format into a tree of bounded size, with its variables expanded. */
export async function readTree(
  file: string,
  { env = process.env }: ConfigOptions,
  issues: IssueList,
): Promise<Tree> {
  const root = await parse(file, sourceOf(await readText(file, issues), issues));
  if (!root || (root.kind === "scalar" && root.value === null))
    return { kind: "group", line: 1, entries: [] };
  if (root.kind !== "group") issues.fail('the config must be keys and values, such as "plugins"', root.line);

  let count = 0;
  function expand(tree: Tree, path: Path): Tree {
    if (++count > MAX_VALUES) issues.fail(TOO_MANY_VALUES);
    if (path.length > MAX_DEPTH) issues.fail(TOO_DEEP, tree.line);

    if (tree.kind === "scalar") return expandVariables(tree, path, env, issues);
    if (tree.kind === "list")
      return { ...tree, items: tree.items.map((item, index) => expand(item, [...path, index])) };
    return {
      ...tree,
      entries: tree.entries.map(([key, member]): Entry => [key, expand(member, [...path, key])]),
    };
  }
  return expand(root, []);
}

async function parse(file: string, source: Source): Promise<Tree | undefined> {
  try {
    switch (extname(file).toLowerCase()) {
      case ".json":
      case ".jsonc":
        return (await import("./parse-json.js")).parseJson(source);
      case ".yaml":
      case ".yml":
        return (await import("./parse-yaml.js")).parseYaml(source);
      case ".xml":
        return (await import("./parse-xml.js")).parseXml(source);
      default:
        return source.issues.fail("the config's format is not known. End its name in .json, .yaml or .xml");
    }
  } catch (error) {
    // The parsers recurse, and run out of stack before the depth can be counted.
    if (error instanceof RangeError) source.issues.fail(TOO_DEEP);
    throw error;
  }
}
