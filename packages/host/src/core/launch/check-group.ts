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
  const other =
    first && others.find((member) => describeAccess(member.policy) !== describeAccess(first.policy));
  if (!first || !other) return undefined;

  const sides = [first, other].map(
    (member) => `"${member.candidate.description.id}" ${describeAccess(member.policy)}`,
  );
  return {
    code: "invalid-group",
    reason: `the group "${first.policy.group?.name}" cannot share a process: ${sides.join(", but ")}`,
    hint: "Give its plugins the same level and permissions, or put them in different groups.",
  };
}

/** A level and its permissions in words. Equal words mean equal access. */
export function describeAccess({ isolation, access }: PluginPolicy): string {
  if (isolation === "inline") return 'runs "inline"';

  const permissions = Object.entries(access.granted).flatMap(([kind, value]) => {
    if (typeof value === "boolean") return value ? [kind] : [];
    return value.map((item) => `${kind} ${JSON.stringify(item)}`);
  });
  return `runs at "${isolation}" with ${[...new Set(permissions)].sort().join(" and ") || "no permission"}`;
}
