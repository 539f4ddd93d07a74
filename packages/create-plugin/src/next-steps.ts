import { existsSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { scriptFlags } from "./install.js";
import { isForPartwise, KINDS } from "./kinds.js";
import type { Project } from "./plan-project.js";

/** A checkout and an install of the root have this file. The package on a registry does not. */
const PARTWISE = fileURLToPath(new URL("../../../apps/cli/bin/partwise.js", import.meta.url));

/** The commands that take a new project from here to running. */
export function nextSteps(project: Project, installed: boolean): string[] {
  const { folder, kind, id, manager } = project;
  const path = relative(process.cwd(), folder);
  const steps = path ? [`cd ${quote(path.startsWith("..") ? folder : path)}`] : [];
  if (!installed) steps.push([manager.name, "install", ...scriptFlags(project)].join(" "));

  return [...steps, `${manager.name} test`, `${manager.name} run build`, KINDS[kind].tryIt(id)];
}

/** How to run the `partwise` of the last step, which a checkout does not put on the PATH. */
export function partwiseHint({ kind }: Project): string | undefined {
  if (!isForPartwise(kind) || !existsSync(PARTWISE)) return undefined;
  return `If partwise is not on your PATH, write: node ${quote(PARTWISE)}`;
}

function quote(path: string): string {
  if (process.platform === "win32") return /^[\w.:\\-]+$/.test(path) ? path : `"${path}"`;
  return /^[\w./@-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
