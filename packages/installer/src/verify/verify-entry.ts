import { existsSync } from "node:fs";
import { join } from "node:path";
import { type LockEntry, packagePathOf } from "../lock/lock-entry.js";
import { nameOfPin } from "../lock/pin-tree.js";
import { installFolder } from "../store/install-folder.js";
import { type FileList, listFiles } from "../store/list-files.js";
import { expectedFiles } from "./expected-files.js";
import type { FileProblem } from "./file-problem.js";
import { filesByPackage, NO_PACKAGE } from "./package-files.js";

/** A problem of one package. `file` starts at the package's folder. */
interface Difference {
  readonly code: FileProblem["code"];
  readonly file: string;
  readonly text: string;
}

const REPAIR_HINT = 'Run "partwise plugins install" to restore the pinned files.';
const VERIFY_HINT =
  'Check again when its tarball is available. Adding the same version again with "partwise plugins add" records digests, which need no tarball.';

const ALL_MISSING: Difference = { code: "file-missing", file: "", text: "all its files are missing" };

/** Compares the install of one lock entry with what the entry pins. */
export async function verifyEntry(project: string, name: string, entry: LockEntry): Promise<FileProblem[]> {
  const pins = entry.packages;
  const install = installFolder(project, entry);
  const root = packagePathOf(name, entry);

  function toProblem(packagePath: string, { code, file, text }: Difference): FileProblem {
    const subject = packagePath === NO_PACKAGE ? root : packagePath;
    const owner = subject === root ? name : nameOfPin(pins, subject);
    const role = subject === root ? "" : ` (a dependency of ${name})`;

    return {
      code,
      installed: name,
      package: owner,
      file: join(install, packagePath, file),
      message: `${owner}@${pins[subject]?.version}${role}: ${text}`,
      hint: code === "not-verified" ? VERIFY_HINT : REPAIR_HINT,
    };
  }
  if (!existsSync(join(install, root))) return [toProblem(root, ALL_MISSING)];

  const actual = filesByPackage(pins, await listFiles(install));
  const { packages, unknown } = await expectedFiles(project, name, entry, actual);

  return [...Object.keys(pins), NO_PACKAGE].flatMap((packagePath) => {
    const reason = unknown.get(packagePath);
    const differences =
      reason === undefined
        ? compare(packages.get(packagePath), actual.get(packagePath))
        : [withoutFileList(pins[packagePath], actual.has(packagePath), reason)];
    return differences.map((difference) => toProblem(packagePath, difference));
  });
}

function compare(expected: FileList = new Map(), actual: FileList = new Map()): Difference[] {
  if (expected.size > 0 && actual.size === 0) return [ALL_MISSING];

  return [...new Set([...expected.keys(), ...actual.keys()])].sort().flatMap((file): Difference[] => {
    if (!actual.has(file)) return [{ code: "file-missing", file, text: `${file} is missing` }];
    if (!expected.has(file)) return [{ code: "file-added", file, text: `${file} was added` }];
    if (actual.get(file) === expected.get(file)) return [];

    return [{ code: "file-changed", file, text: `${file} was changed` }];
  });
}

/** What the lock alone says of a package whose files match no digest. */
function withoutFileList(
  pin: LockEntry["packages"][string] | undefined,
  isPresent: boolean,
  reason: string,
): Difference {
  if (!isPresent && !pin?.optional) return ALL_MISSING;

  if (isPresent && pin?.digest !== undefined) {
    const text = `its files differ from the lock file's digest, and there is no tarball to tell which. ${reason}`;
    return { code: "file-changed", file: "", text };
  }

  const cause = isPresent ? "the lock file has no digest for it" : "it is optional and not installed";
  return {
    code: "not-verified",
    file: "",
    text: `not checked: ${cause}, and its tarball is not available. ${reason}`,
  };
}
