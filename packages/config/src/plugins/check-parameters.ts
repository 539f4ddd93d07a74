import { type Host, type ParameterIssue, PluginError } from "@partwise/host";
import type { IssueList } from "../issue-list.js";
import { locate } from "../tree.js";
import type { BoundInstance } from "./bind-instance.js";

/** Has each plugin validate its instances' parameters. Returns the errors of plugins that failed to load. */
export async function checkParameters(
  instances: readonly BoundInstance[],
  host: Host,
  overrideOrigin: string | undefined,
  issues: IssueList,
): Promise<PluginError[]> {
  const failures = new Map<string, PluginError>();

  function report({ instance, parameters, path }: BoundInstance, issue: ParameterIssue): void {
    const { tree } = locate(parameters, issue.path);
    if (tree.kind === "scalar" && tree.isUnresolved) return;

    const variables = tree.kind === "scalar" ? (tree.variables ?? []) : [];
    const fault =
      variables.length > 0
        ? `${issues.mask(issue.message.replace(/, got .*$/s, ""))}. Check the variable ${variables.join(" and ")}`
        : issues.mask(issue.message);

    const file = tree.line === undefined ? overrideOrigin : undefined;
    const subject = issues.mask(instance.name ?? instance.id);
    issues.add(`${subject}: ${fault}`, tree.line, [...path, "parameters", ...issue.path], file);
  }

  for (const bound of instances) {
    const { type, parameters } = bound.instance;
    if (!bound.point || failures.has(type)) continue;

    try {
      for (const issue of await host.validate(bound.point, type, parameters)) report(bound, issue);
    } catch (error) {
      if (!(error instanceof PluginError)) throw error;
      failures.set(type, error);
    }
  }
  return [...failures.values()];
}
