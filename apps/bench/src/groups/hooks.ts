import type { Group } from "../group.js";
import { measureContext } from "../measure-context.js";
import { measureGroup } from "../measure-group.js";
import { measureHooks } from "../measure-hooks.js";

/** What an application with many small plugins pays. */
export const hooksGroup: Group = {
  name: "hooks",
  description: "a pipe beside tapable and hookable, the cost of contexts, and the memory of a group",
  run: async () => [...(await measureHooks()), await measureContext(), ...measureGroup()],
};
