import { PluginError, type PluginInfo } from "@partwise/host";
import { note, problem, type Remark } from "./remark.js";

/** The next step for what the check cannot try. */
export const TEST_IT = 'Call the built package in a test, with { isolation: "process" }.';

/** The remark on a plugin that failed in its process. */
export function failure({ id, withheld }: PluginInfo, error: unknown): Remark {
  const reason = error instanceof PluginError ? `${error.reason}. ${error.hint}` : String(error);

  // A plugin that asks for permissions may rightly fail without them.
  if (withheld.length > 0 && !reason.includes("cannot cross")) {
    return note(`${id} failed without its permissions (${withheld.join(", ")}): ${reason}`, TEST_IT);
  }
  return problem(`${id} failed in a process of its own: ${reason}`, `Correct it. ${TEST_IT}`);
}
