import type { PluginFailure } from "../api/plugin-error.js";
import type { Candidate } from "../manifest/candidate.js";
import type { PluginPolicy } from "../policy/policy.js";

/** A plugin, with what applies to it. */
export interface GroupMember {
  readonly candidate: Candidate;
  readonly policy: PluginPolicy;
}

/** Says why these plugins may not share a process. Each could use all that any of them is granted. */
export function groupFailure([first, ...others]: readonly GroupMember[]): PluginFailure | undefined {
  const other = first && others.find((member) => describeMember(member) !== describeMember(first));
  if (!first || !other) return undefined;

  const sides = [first, other].map(
    (member) => `"${member.candidate.description.id}" ${describeMember(member)}`,
  );
  return {
    code: "invalid-group",
    reason: `the group "${first.policy.group?.name}" cannot share a process: ${sides.join(", but ")}`,
    hint: "Give its plugins the same level and permissions, or put them in different groups.",
  };
}

/** A wrapped module may read the folder that it lies in. Outside `node_modules`, that is the application's own. */
function describeMember({ candidate: { code }, policy }: GroupMember): string {
  const readsFolder =
    code.kind === "module" && policy.isolation !== "inline" && !/[\\/]node_modules[\\/]/.test(code.directory);
  return describeAccess(policy) + (readsFolder ? `, and reads its folder ${code.directory}` : "");
}

/** A level and its permissions in words. Equal words mean equal access. */
export function describeAccess({ isolation, access, inspect }: PluginPolicy): string {
  if (isolation === "inline") return 'runs "inline"';

  const permissions = Object.entries(access.granted).flatMap(([kind, value]) => {
    if (typeof value === "boolean") return value ? [kind] : [];
    return value.map((item) => `${kind} ${JSON.stringify(item)}`);
  });
  if (inspect) permissions.push("a debugger");
  return `runs at "${isolation}" with ${[...new Set(permissions)].sort().join(" and ") || "no permission"}`;
}
