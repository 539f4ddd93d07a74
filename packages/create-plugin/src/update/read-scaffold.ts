import { join } from "node:path";
import { messageOf, propertyOf } from "@partwise/internal";
import { buildInfo } from "../build-info.js";
import { UsageError } from "../usage-error.js";
import { type PackageJson, packageJsonSchema, specifierOf } from "./package-sections.js";
import { plainText, readIfPresent } from "./project-files.js";
import { recogniseFirstRelease } from "./recognise-first-release.js";
import { RECORD_FILE, recordSchema, type ScaffoldRecord } from "./scaffold-record.js";

/** A project that this command made. */
export interface Scaffold {
  readonly folder: string;
  readonly packageJson: PackageJson;
  readonly record: ScaffoldRecord;
}

const RESTORE = "Restore it from version control, or correct it.";

/** Reads the project in a folder. Gives nothing if this command did not make it. */
export async function readScaffold(folder: string): Promise<Scaffold | undefined> {
  const packageJson = readJson(folder, "package.json");
  if (packageJson === undefined) return undefined;
  assertPackageJson(packageJson, folder);

  const record = readRecord(folder);
  if (record) return { folder, packageJson, record };

  // A plugin in the Partwise repository follows the workspace.
  if (String(specifierOf(packageJson, "@partwise/devkit")).startsWith("workspace:")) return undefined;

  const recognised = await recogniseFirstRelease(folder, packageJson);
  return recognised && { folder, packageJson, record: recognised };
}

/** The value itself is used afterwards, since a parsed copy would have its keys in another order. */
function assertPackageJson(value: unknown, folder: string): asserts value is PackageJson {
  const [issue] = packageJsonSchema.safeParse(value).error?.issues ?? [];
  if (!issue) return;

  const what = issue.path.length > 0 ? `its "${issue.path.join(".")}" has the wrong type` : "it is no object";
  throw new UsageError(`Cannot use ${join(folder, "package.json")}: ${what}. ${RESTORE}`);
}

function readRecord(folder: string): ScaffoldRecord | undefined {
  const value = readJson(folder, RECORD_FILE);
  if (value === undefined) return undefined;

  const { data: record } = recordSchema.safeParse(value);
  if (Number(propertyOf(value, "version")) > 1 || (record && isNewer(record.createPlugin))) {
    throw new UsageError(
      `A newer create-plugin than this one (${buildInfo.version}) made ${folder}. Use the newest.`,
    );
  }
  if (!record) throw new UsageError(`${join(folder, RECORD_FILE)} is damaged. ${RESTORE}`);
  return record;
}

function isNewer(version: string): boolean {
  const release = (text: string): string => text.replace(/[-+].*/, "");
  return release(version).localeCompare(release(buildInfo.version), "en", { numeric: true }) > 0;
}

function readJson(folder: string, path: string): unknown {
  const content = readIfPresent(folder, path);

  try {
    return content && JSON.parse(plainText(content));
  } catch (error) {
    throw new UsageError(`${join(folder, path)} is not valid JSON: ${messageOf(error)}. ${RESTORE}`);
  }
}
