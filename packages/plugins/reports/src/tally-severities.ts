import { type Finding, type Severity, severities } from "@partwise/contracts";
import { groupBy } from "./group-by.js";

/** Counts the findings of each severity that occurs, worst first. */
export function tallySeverities(findings: readonly Finding[]): [Severity, number][] {
  const groups = groupBy(findings, ({ severity }) => severity);

  return severities.toReversed().flatMap((severity) => {
    const group = groups.get(severity);

    return group ? [[severity, group.length]] : [];
  });
}
