import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { locateSdk } from "../locate-sdk.js";
import type { Project } from "../plan-project.js";
import { generateFiles, PLAIN_KIND } from "./generate-files.js";
import { readFiles } from "./project-files.js";
import { formatRecord, RECORD_FILE, recordOf, recordSchema } from "./scaffold-record.js";

/** Records the files of a project that was just written. One in the monorepo follows the workspace, and needs none. */
export async function writeRecord(project: Project): Promise<void> {
  if (project.workspace) return;

  const facts = recordSchema.shape.project.parse(project);
  const plain = await generateFiles(facts, PLAIN_KIND, locateSdk(project));
  const record = recordOf(facts, readFiles(project.folder), plain);

  await writeFile(join(project.folder, RECORD_FILE), formatRecord(record));
}
