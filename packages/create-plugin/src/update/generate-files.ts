import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Kind } from "../kinds.js";
import type { Sdk } from "../locate-sdk.js";
import { pluginId } from "../package-name.js";
import { writeProject } from "../write-project.js";
import { type Files, readFiles } from "./project-files.js";
import type { ScaffoldRecord } from "./scaffold-record.js";

/** The kind whose templates add only source and tests to the common files. */
export const PLAIN_KIND: Kind = "scanner";

/** The files that a new project of this kind would get today. The SDK's tarballs are not among them. */
export async function generateFiles(
  project: ScaffoldRecord["project"],
  kind: Kind,
  sdk: Sdk,
): Promise<Files> {
  const folder = await mkdtemp(join(tmpdir(), "create-plugin-"));

  try {
    await writeProject({ ...project, kind, folder, id: pluginId(project.name), workspace: false }, sdk);
    return new Map([...readFiles(folder)].filter(([path]) => !path.endsWith(".tgz")));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
