import { PluginError } from "../api/plugin-error.js";
import { describeAccess } from "../launch/check-group.js";
import type { Candidate } from "../manifest/candidate.js";
import type { Supervisor } from "../supervise/supervisor.js";

/** Refuses to add a plugin again at another level or with other grants, which would silently not apply. */
export function checkSameTerms(known: Supervisor | undefined, added: Candidate): void {
  const { source } = added;
  if (
    !known ||
    !source ||
    "point" in source ||
    (source.isolation === undefined && source.grants === undefined)
  )
    return;
  if (describeAccess(known.withPolicy(added).policy) === describeAccess(known.policy)) return;

  throw new PluginError(known.id, "resolve", {
    code: "invalid-permissions",
    reason: `it has been added already, and ${describeAccess(known.policy)}`,
    hint: "Remove its source first.",
  });
}
