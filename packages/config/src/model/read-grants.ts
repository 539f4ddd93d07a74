import { isDeepStrictEqual } from "node:util";
import type { Permissions } from "@partwise/contracts";
import type { IssueList } from "../issue-list.js";
import { memberOf } from "../tree.js";
import type { Draft } from "./draft.js";

/** The top-level grants by plugin id. Reports any that are given again, differently. */
export function readGrants({ grants, instances }: Draft, issues: IssueList): Record<string, Permissions> {
  const byId = new Map<string, Permissions>();

  for (const { id, permissions, line } of grants) {
    const path = ["grants", id];
    if (byId.has(id)) issues.add(`"grants.${id}" is given more than once. Keep only one`, line, path);
    byId.set(id, permissions);

    const conflicting = instances.find(
      ({ instance }) =>
        instance.id === id && instance.grants && !isDeepStrictEqual(instance.grants, permissions),
    );
    if (!conflicting) continue;

    const other = memberOf(conflicting.tree, "grants")?.line ?? conflicting.tree.line;
    issues.add(`"grants.${id}" differs from the instance's on line ${other}. Give it once`, line, path);
  }
  return Object.fromEntries(byId);
}
