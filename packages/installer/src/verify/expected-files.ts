import { InstallError } from "../install-error.js";
import { type LockEntry, packagePathOf } from "../lock/lock-entry.js";
import { withPinnedInstall } from "../npm/with-pinned-install.js";
import { readFileRecord } from "../store/file-record.js";
import { installFolder } from "../store/install-folder.js";
import { digestOf, type FileList, listFiles } from "../store/list-files.js";
import { filesByPackage } from "./package-files.js";
import { pinsForPlatform } from "./pins-for-platform.js";

/** What an install should hold. */
interface ExpectedFiles {
  /** The files of each package, by its path. */
  readonly packages: ReadonlyMap<string, FileList>;
  /** Why the files of a package are not known, by its path. */
  readonly unknown: ReadonlyMap<string, string>;
}

/** A check should answer soon, with or without a network. */
const CHECK_FLAGS = ["--prefer-offline", "--fetch-retries=0", "--fetch-timeout=30000"];

/**
 * Finds out what the lock entry stands for. A list of files counts only if it has the digest in the lock. Where there
 * is no such list, npm unpacks the pinned tarballs again, from its cache if it can.
 */
export async function expectedFiles(
  project: string,
  name: string,
  entry: LockEntry,
  actual: ReadonlyMap<string, FileList>,
): Promise<ExpectedFiles> {
  const pins = entry.packages;
  const recorded = filesByPackage(pins, readFileRecord(installFolder(project, entry)));
  const needed = pinsForPlatform(pins, packagePathOf(name, entry));
  const packages = new Map<string, FileList>();
  const open: string[] = [];

  for (const [packagePath, { digest, inBundle }] of Object.entries(pins)) {
    if (inBundle || !(needed.has(packagePath) || actual.has(packagePath))) continue;

    const candidates = [actual.get(packagePath), recorded.get(packagePath)];
    const proven = candidates.find((files) => files && digestOf(files) === digest);
    if (proven) packages.set(packagePath, proven);
    else open.push(packagePath);
  }
  if (open.length === 0) return { packages, unknown: new Map() };

  try {
    const unpacked = filesByPackage(
      pins,
      await withPinnedInstall(project, name, entry, listFiles, CHECK_FLAGS),
    );
    const unknown = new Map<string, string>();

    for (const packagePath of open) {
      const files = unpacked.get(packagePath);
      if (files) packages.set(packagePath, files);
      else if (needed.has(packagePath) && actual.has(packagePath))
        unknown.set(packagePath, "npm left this optional package out, as it does when a download fails.");
    }
    return { packages, unknown };
  } catch (error) {
    if (!(error instanceof InstallError)) throw error;
    return { packages, unknown: new Map(open.map((packagePath) => [packagePath, error.message])) };
  }
}
