import { readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { propertyOf } from "@partwise/internal";
import { isForPartwise, KINDS, type Kind } from "./kinds.js";
import { callingPackageManager, type PackageManager } from "./package-manager.js";
import { nameProblem, pluginId, unscoped } from "./package-name.js";
import type { Contracts } from "./point/contracts.js";
import { type PointSpec, parsePoint } from "./point/parse-point.js";
import { UsageError } from "./usage-error.js";
import { findWorkspace } from "./workspace.js";

/** What the user said, by flag or at a prompt. */
export interface Answers {
  readonly folder?: string | undefined;
  readonly kind?: Kind | undefined;
  /** `PACKAGE#EXPORT`, for the kind `plugin`. */
  readonly point?: string | undefined;
  readonly name?: string | undefined;
  readonly description?: string | undefined;
}

/** A project that is ready to be written. */
export interface Project {
  /** An absolute path. The folder is empty or absent. */
  readonly folder: string;
  readonly kind: Kind;
  readonly name: string;
  readonly id: string;
  readonly description: string;
  /** Whether it joins the Partwise monorepo. */
  readonly workspace: boolean;
  readonly manager: PackageManager;
  /** The extension point of another application that it serves. */
  readonly point?: PointSpec | undefined;
  /** What that point's package holds, once it has been read. */
  readonly contracts?: Contracts | undefined;
}

/** Fills the gaps in the answers with defaults, and refuses a bad name or a folder that is in use. */
export function planProject(answers: Answers): Project {
  const { kind = "scanner", description = KINDS[kind].description } = answers;
  const name = answers.name ?? defaultName(answers);
  const point = answers.point === undefined ? undefined : parsePoint(answers.point);

  const problem = nameProblem(name);
  if (problem) {
    throw new UsageError(`"${name}" is not a valid package name: ${problem}. Give another with --name.`);
  }

  const folder = chooseFolder(kind, name, answers.folder);
  assertUnused(folder);

  const found = findWorkspace(folder);
  const workspace = isForPartwise(kind) && found?.plugins === dirname(folder) ? found : undefined;
  const manager = workspace?.manager ?? callingPackageManager();

  return {
    folder,
    kind,
    name,
    id: pluginId(name),
    description,
    workspace: Boolean(workspace),
    manager,
    point,
  };
}

/** The package name that goes with the other answers. */
export function defaultName({ kind = "scanner", folder }: Answers): string {
  const name = folder === undefined ? KINDS[kind].name : basename(resolve(folder));
  const target = chooseFolder(kind, name, folder);

  const isInWorkspace = isForPartwise(kind) && findWorkspace(target)?.plugins === dirname(target);
  return isInWorkspace && !nameProblem(name) ? `@partwise/plugin-${pluginId(name)}` : name;
}

/** In the monorepo, a plugin joins the others unless the user spelled out a path. */
function chooseFolder(kind: Kind, name: string, given: string | undefined): string {
  const isPath = given !== undefined && /^\.{0,2}$|[\\/]/.test(given);
  const workspace = !isForPartwise(kind) || isPath ? undefined : findWorkspace(process.cwd());

  return workspace ? join(workspace.plugins, given ?? pluginId(name)) : resolve(given ?? unscoped(name));
}

function assertUnused(folder: string): void {
  let entries: string[];
  try {
    entries = readdirSync(folder);
  } catch (error) {
    const code = propertyOf(error, "code") ?? error;
    if (code === "ENOENT") return;

    const reason = code === "ENOTDIR" ? "a file is in the way" : `it cannot be read (${code})`;
    throw new UsageError(`Cannot use ${folder}: ${reason}. Choose another folder.`);
  }

  if (entries.length > 0) throw new UsageError(`${folder} is not empty. Choose a new or empty folder.`);
}
