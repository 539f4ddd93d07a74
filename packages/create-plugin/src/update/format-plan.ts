import { printable } from "@partwise/contracts";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Change, UpdatePlan } from "./plan-update.js";
import { plainText } from "./project-files.js";
import { RECORD_FILE } from "./scaffold-record.js";

/** The changes of an update as diffs, then those that it leaves to the author. */
export function formatPlan({ changes, left, notes }: UpdatePlan): string[] {
  const blocks = [...changes.map(formatChange), ...left.map(formatLeft), ...notes];
  return blocks
    .flatMap((block) => block.split("\n"))
    .map((line) => line.split("\t").map(printable).join("\t"));
}

function formatChange(change: Change): string {
  const { path, before, after } = change;
  if (after === undefined) return `Remove ${path}`;

  const title = `${before ? "Update" : "Add"} ${path}`;
  return path === RECORD_FILE || path.endsWith(".tgz") ? title : `${title}\n${diffOf(change)}`;
}

function formatLeft(change: Change): string {
  const { path, before } = change;
  const what =
    path === "package.json"
      ? "the keys of package.json that you edited"
      : `${path}, which you ${before ? "edited" : "deleted"}`;
  return `Left ${what}. The update would have been:\n${diffOf(change)}`;
}

function diffOf({ path, before = Buffer.alloc(0), after = "" }: Change): string {
  return createTwoFilesPatch(
    `a/${path}`,
    `b/${path}`,
    plainText(before),
    plainText(after),
    undefined,
    undefined,
    {
      context: 2,
      headerOptions: FILE_HEADERS_ONLY,
    },
  );
}
