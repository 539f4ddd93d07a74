import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { messageOf } from "@partwise/internal";
import { UsageError } from "../usage-error.js";
import { formatPlan } from "./format-plan.js";
import { type Change, planUpdate, type UpdatePlan } from "./plan-update.js";
import { inStyleOf } from "./project-files.js";
import { readScaffold } from "./read-scaffold.js";

/** Brings a project that this command made up to date, and prints what changes. */
export async function updateProject(given: string, isDryRun: boolean): Promise<void> {
  const folder = resolve(given);
  const scaffold = await readScaffold(folder);
  if (!scaffold) {
    throw new UsageError(
      `${folder} is not a standalone project that create-plugin made. Name such a project's folder. ` +
        'To start a new one in a folder called "update", write ./update.',
    );
  }

  const plan = await planUpdate(scaffold);
  if (!isDryRun) for (const change of plan.changes) await apply(change, folder);

  const summary = summarise(plan, isDryRun, scaffold.record.project.manager.name);
  console.log([...formatPlan(plan), summary].join("\n"));
}

async function apply({ path, before, after }: Change, folder: string): Promise<void> {
  const file = join(folder, path);

  try {
    if (after === undefined) return await rm(file);

    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, typeof after === "string" ? inStyleOf(before, after) : after);
  } catch (error) {
    throw new Error(`Cannot change ${file}: ${messageOf(error)}. Correct that, and update again.`);
  }
}

function summarise({ changes, left }: UpdatePlan, isDryRun: boolean, manager: string): string {
  if (changes.length === 0) return left.length > 0 ? "Nothing was changed." : "Already up to date.";
  if (isDryRun) return "Nothing was written. Leave out --dry-run to make these changes.";

  const needsInstall = changes.some(({ path }) => path === "package.json" || path.endsWith(".tgz"));
  return `Updated. Your source and tests are unchanged.${needsInstall ? ` Next: ${manager} install` : ""}`;
}
