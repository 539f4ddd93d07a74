import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Kind } from "../kinds.js";
import type { Sdk } from "../locate-sdk.js";
import { pluginId } from "../package-name.js";
import type { Project } from "../plan-project.js";
import { writeProject } from "../write-project.js";
import { type Files, readFiles } from "./project-files.js";
import type { ScaffoldRecord } from "./scaffold-record.js";

/** The kind whose templates add only source and tests to the common files. */
export const PLAIN_KIND: Kind = "scanner";

/** The kinds whose files follow from a record alone. */
const KNOWN_KINDS: readonly Kind[] = ["scanner", "extractor", "reporter", "check", "notifier", "host"];

/** The kind of this name, if its files can be generated again. */
export function knownKind(name: string): Kind | undefined {
  return KNOWN_KINDS.find((kind) => kind === name);
}

/** The project that a record's facts give. */
export function toProject(facts: ScaffoldRecord["project"], kind: Kind, folder: string): Project {
  return { ...facts, kind, folder, id: pluginId(facts.name), workspace: false };
}

/** The files that a new project of this kind would get today. The SDK's tarballs are not among them. */
export async function generateFiles(
  project: ScaffoldRecord["project"],
  kind: Kind,
  sdk: Sdk,
): Promise<Files> {
  const folder = await mkdtemp(join(tmpdir(), "create-plugin-"));

  try {
    await writeProject(toProject(project, kind, folder), sdk);
    return new Map([...readFiles(folder)].filter(([path]) => !path.endsWith(".tgz")));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
