import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { buildInfo } from "../build-info.js";
import { type SdkChoice, withNewSpecifiers } from "./choose-sdk.js";
import { chooseTarget } from "./choose-target.js";
import { mergePackageJson } from "./merge-package-json.js";
import type { PackageJson, Sections } from "./package-sections.js";
import { type Files, fingerprint, listFiles, plainText, readIfPresent } from "./project-files.js";
import type { Scaffold } from "./read-scaffold.js";
import { formatRecord, RECORD_FILE, type ScaffoldRecord } from "./scaffold-record.js";

/** A file's content now and after the update. It is `undefined` where there is no file. */
export interface Change {
  readonly path: string;
  readonly before: Buffer | undefined;
  readonly after: Buffer | string | undefined;
}

/** What an update does. */
export interface UpdatePlan {
  /** In the order in which to make them, so that no file ever names a tarball that is absent. */
  readonly changes: readonly Change[];
  /** The changes that are not made, because the author edited or deleted the file. */
  readonly left: readonly Change[];
  readonly notes: readonly string[];
}

/** One step's share of a plan. */
type Step = Pick<UpdatePlan, "changes" | "left">;

/** Works out an update, and writes nothing in the project. */
export async function planUpdate(scaffold: Scaffold): Promise<UpdatePlan> {
  const { folder, record } = scaffold;
  const { wanted, contents, sdk, isWhole } = await chooseTarget(scaffold);

  const settings = planSettings(scaffold, wanted.files, contents);
  const packages = planPackageFiles(scaffold, wanted.packageJson, sdk);
  const left = [...packages.left, ...settings.left];
  const tarballs = planTarballs(folder, sdk, left);

  const files = { ...record.files, ...settings.recorded, ...tarballs.recorded };
  for (const path of sdk.replaced.keys()) delete files[path];

  const updated = { ...wanted, createPlugin: buildInfo.version, files, packageJson: packages.recorded };
  const recordChange = {
    path: RECORD_FILE,
    before: readIfPresent(folder, RECORD_FILE),
    after: formatRecord(updated),
  };
  const isRecorded = recordChange.before && isDeepStrictEqual(JSON.parse(recordChange.after), record);

  const changes = [
    ...tarballs.added,
    ...settings.changes,
    ...packages.changes,
    ...(isRecorded ? [] : [recordChange]),
    ...tarballs.removed,
  ];
  const limit =
    "Today's templates do not fit this project's source, so only versions and common files are updated.";
  return { changes, left, notes: [...(isWhole ? [] : [limit]), ...tarballs.notes] };
}

function planSettings(
  { folder, record }: Scaffold,
  wanted: ScaffoldRecord["files"],
  contents: Files,
): Step & { recorded: Record<string, string> } {
  const changes: Change[] = [];
  const left: Change[] = [];
  const recorded: Record<string, string> = {};

  for (const [path, fresh] of Object.entries(wanted)) {
    if (fresh === record.files[path]) continue;

    const before = readIfPresent(folder, path);
    const present = before && fingerprint(path, before);
    const change = { path, before, after: plainText(contents.get(path) ?? "") };

    // The file behind a link may belong to other projects too.
    const isLink = lstatSync(join(folder, path), { throwIfNoEntry: false })?.isSymbolicLink();
    if (present !== fresh && (present !== record.files[path] || isLink)) {
      left.push(change);
      continue;
    }

    if (present !== fresh) changes.push(change);
    recorded[path] = fresh;
  }
  return { changes, left, recorded };
}

/** Merges `package.json`. The project's other packages only follow the tarballs' new names. */
function planPackageFiles(
  { folder, packageJson, record }: Scaffold,
  wanted: Sections,
  sdk: SdkChoice,
): Step & { recorded: Sections } {
  const { merged, suggested, recorded } = mergePackageJson(packageJson, record.packageJson, wanted);

  const before = readIfPresent(folder, "package.json");
  const indent = /^[ \t]+/m.exec(plainText(before ?? ""))?.[0] ?? "  ";
  const format = (value: PackageJson): string =>
    withNewSpecifiers(`${JSON.stringify(value, null, indent)}\n`, sdk);
  const [after, proposal] = [format(merged), format(suggested)];

  const inner =
    sdk.replaced.size > 0 ? listFiles(folder).filter((path) => path.endsWith("/package.json")) : [];
  const changes = inner.flatMap((path): Change[] => {
    const old = readFileSync(join(folder, path));
    const text = withNewSpecifiers(plainText(old), sdk);
    return text === plainText(old) ? [] : [{ path, before: old, after: text }];
  });
  if (!isDeepStrictEqual(JSON.parse(after), packageJson))
    changes.push({ path: "package.json", before, after });

  const left =
    proposal === after ? [] : [{ path: "package.json", before: Buffer.from(after), after: proposal }];
  return { changes, left, recorded };
}

function planTarballs(
  folder: string,
  { tarballs, replaced, edited }: SdkChoice,
  left: readonly Change[],
): { added: Change[]; removed: Change[]; notes: string[]; recorded: Record<string, string> } {
  const fresh = tarballs
    .filter(({ to }) => !edited.includes(to))
    .map(({ from, to }) => ({ path: to, before: readIfPresent(folder, to), after: readFileSync(from) }));
  const notes = edited.map(
    (path) => `Left ${path}, which you changed. Delete it and update again to get the new one.`,
  );

  const removed: Change[] = [];
  for (const path of replaced.keys()) {
    const before = readIfPresent(folder, path);
    const user = left.find((file) => file.before?.includes(path));

    if (user)
      notes.push(
        `${user.path} still names ${path}, so an install takes the old one. Make the change shown above.`,
      );
    else if (before) removed.push({ path, before, after: undefined });
  }

  const recorded = Object.fromEntries(fresh.map(({ path, after }) => [path, fingerprint(path, after)]));
  return { added: fresh.filter(({ before, after }) => !before?.equals(after)), removed, notes, recorded };
}
