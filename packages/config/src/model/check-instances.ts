import { isDeepStrictEqual } from "node:util";
import type { IssueList } from "../issue-list.js";
import { memberOf } from "../tree.js";
import type { DraftInstance } from "./draft.js";

/** A plugin's instances share one process. */
const SHARED_KEYS = ["isolation", "grants", "memoryLimit"] as const;

/** Finds instances that share a name, or that disagree on a setting that applies to their whole plugin. */
export function checkInstances(instances: readonly DraftInstance[], issues: IssueList): void {
  const firsts = new Map<string, DraftInstance>();

  function report(draft: DraftInstance, key: string, fault: string): void {
    const path = [...draft.path, key];
    issues.add(`"${path.join(".")}" ${fault}`, memberOf(draft.tree, key)?.line, path);
  }

  function firstWith(identity: string, draft: DraftInstance): DraftInstance {
    const first = firsts.get(identity) ?? draft;
    firsts.set(identity, first);
    return first;
  }

  for (const draft of instances) {
    const { id, name } = draft.instance;
    const sameName = name === undefined ? draft : firstWith(`name ${name}`, draft);
    if (sameName !== draft)
      report(draft, "name", `is also the name on line ${sameName.tree.line}. Choose another`);

    for (const key of SHARED_KEYS.filter((shared) => draft.instance[shared] !== undefined)) {
      const first = firstWith(`${key} ${id}`, draft);
      if (isDeepStrictEqual(first.instance[key], draft.instance[key])) continue;

      const line = memberOf(first.tree, key)?.line ?? first.tree.line;
      report(draft, key, `differs from line ${line}, but holds for every instance of a plugin. Give it once`);
    }
  }
}
