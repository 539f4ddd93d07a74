import type { IExtensionPoint } from "@partwise/contracts";
import { type Host, PluginError } from "@partwise/host";
import { foldKey } from "@partwise/internal";
import { suggest } from "@partwise/internal/suggest";
import type { IssueList } from "../issue-list.js";
import type { DraftInstance } from "../model/draft.js";
import { fitTree } from "../model/fit-tree.js";
import { SchemaView } from "../model/schema-view.js";
import { dataOf, type Entry, memberOf, type Tree } from "../tree.js";

/** An instance whose plugin has been looked for. */
export interface BoundInstance extends DraftInstance {
  /** Absent when the plugin is missing or broken. */
  readonly point?: IExtensionPoint | undefined;
  /** With the overrides, in the shape of the plugin's schema. */
  readonly parameters: Tree;
}

/** Finds an instance's plugin at the first point that has it, and fits the parameters to its schema. */
export function bindInstance(
  draft: DraftInstance,
  overrides: unknown,
  host: Host,
  points: readonly IExtensionPoint[],
  issues: IssueList,
): BoundInstance {
  const written: Tree = memberOf(draft.tree, "parameters") ?? {
    kind: "group",
    line: draft.tree.line,
    entries: [],
  };
  const point = points.find((one) => hasPlugin(host, one, draft.instance.type));
  if (!point) reportMissingPlugin(draft, host, points, issues);
  if (!point || written.kind !== "group") return { ...draft, parameters: written };

  const wanted = new SchemaView(host.info(point, draft.instance.type).parameters);
  const parameters = fitTree(override(written, overrides), wanted, [...draft.path, "parameters"], issues);
  return {
    ...draft,
    point,
    parameters,
    instance: { ...draft.instance, parameters: Object(dataOf(parameters)) },
  };
}

function hasPlugin(host: Host, point: IExtensionPoint, type: string): boolean {
  try {
    host.info(point, type);
    return true;
  } catch (error) {
    if (error instanceof PluginError) return false;
    throw error;
  }
}

function reportMissingPlugin(
  { instance, tree, path }: DraftInstance,
  host: Host,
  points: readonly IExtensionPoint[],
  issues: IssueList,
): void {
  // A package that is not there has an issue of its own.
  if (host.problems().some(({ code, plugin }) => code === "package-not-found" && plugin === instance.package))
    return;

  // A plugin that is there but broken is no fault of the config, and `host.problems()` reports it.
  const problems = host.problems(points).filter(({ code }) => code !== "package-not-found");
  if (problems.some(({ plugin }) => plugin === instance.id)) return;

  const plugins = points.flatMap((point) => host.list(point));
  const versions = host.list().filter(({ id }) => id === instance.id);
  const suggestion = suggest(
    instance.id,
    plugins.map(({ id }) => id),
  );

  let hint = suggestion ? `Did you mean "${suggestion}"?` : 'Name its package under "package" or "sources"';
  if (suggestion === instance.id) hint = `Installed: ${versions.map(({ version }) => version).join(", ")}`;
  else if (!suggestion && problems[0])
    hint = `It may be in a broken package: ${issues.mask(problems[0].message)}`;

  const type = memberOf(tree, "type");
  const variable = type?.kind === "scalar" ? type.variables?.[0] : undefined;
  const name = variable ? `by the name in ${variable}` : `"${instance.type}"`;
  issues.add(`there is no plugin ${name}. ${hint}`, type?.line, [...path, "type"]);
}

/** Replaces values key by key. The new ones have no line. */
function override(written: Tree | undefined, value: unknown): Tree {
  if (value === undefined && written) return written;
  if (Array.isArray(value)) return { kind: "list", items: value.map((item) => override(undefined, item)) };
  if (typeof value !== "object" || value === null) return { kind: "scalar", value };

  const entries = written?.kind === "group" ? written.entries : [];
  const replaced = Object.keys(value).map(foldKey);
  const kept = entries.filter(([key]) => !replaced.includes(foldKey(key)));
  const added = Object.entries(value).map(([key, member]): Entry => {
    const earlier = entries.find(([name]) => foldKey(name) === foldKey(key));
    return [key, override(earlier?.[1], member)];
  });
  return { kind: "group", line: written?.line, entries: [...kept, ...added] };
}
