import { isDeepStrictEqual } from "node:util";
import { chooseSdk, type SdkChoice } from "./choose-sdk.js";
import { generateFiles, knownKind, PLAIN_KIND } from "./generate-files.js";
import { versionsOnly } from "./merge-package-json.js";
import type { Files } from "./project-files.js";
import type { Scaffold } from "./read-scaffold.js";
import { recordOf, type ScaffoldRecord } from "./scaffold-record.js";

/** What a project would become if nothing in it were edited. */
interface Target {
  readonly wanted: ScaffoldRecord;
  readonly contents: Files;
  readonly sdk: SdkChoice;
  /** Whether it has its kind's own files and scripts, and not only the common files. */
  readonly isWhole: boolean;
}

/** A kind's scripts and README describe its source. So they are offered only if that is still laid out the same way. */
export async function chooseTarget(scaffold: Scaffold): Promise<Target> {
  return (await wholeTarget(scaffold)) ?? commonTarget(scaffold);
}

async function wholeTarget(scaffold: Scaffold): Promise<Target | undefined> {
  const { project, sources } = scaffold.record;
  const kind = knownKind(project.kind);
  if (!kind) return undefined;

  const sdk = chooseSdk(scaffold, kind);
  const contents = await generateFiles(project, kind, sdk);
  const plain = kind === PLAIN_KIND ? contents : await generateFiles(project, PLAIN_KIND, sdk);

  const wanted = recordOf(project, contents, plain);
  return isDeepStrictEqual(wanted.sources, sources) ? { wanted, contents, sdk, isWhole: true } : undefined;
}

async function commonTarget(scaffold: Scaffold): Promise<Target> {
  const { record } = scaffold;
  const sdk = chooseSdk(scaffold, PLAIN_KIND);
  const contents = await generateFiles(record.project, PLAIN_KIND, sdk);
  const fresh = recordOf(record.project, contents, contents);

  const common = fresh.common.filter((path) => record.common.includes(path) || !(path in record.files));
  const files = Object.fromEntries(Object.entries(fresh.files).filter(([path]) => common.includes(path)));
  const packageJson = versionsOnly(record.packageJson, fresh.packageJson);
  return { wanted: { ...record, files, common, packageJson }, contents, sdk, isWhole: false };
}
