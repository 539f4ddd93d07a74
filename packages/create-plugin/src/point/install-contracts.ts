import { copyFile, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Sdk } from "../locate-sdk.js";
import type { ProjectFile } from "./contracts.js";
import { packFolder } from "./pack-folder.js";
import { type PackageFile, readPackageFile } from "./package-file.js";
import type { PointSpec } from "./parse-point.js";
import { runNpm, type Staging } from "./run-npm.js";

const TARBALL = "contracts.tgz";

/** The application's package, installed in the staging folder. */
export interface InstalledContracts {
  readonly directory: string;
  /** The name that it is imported by. */
  readonly name: string;
  readonly packageFile: PackageFile;
  /** What the new project writes for it in `package.json`. */
  readonly specifier: string;
  /** The copy that the new project keeps of a tarball or folder. */
  readonly tarball?: ProjectFile;
}

/** Installs the application's package into the staging folder, beside `tools` and our own contracts. */
export async function installContracts(
  { source }: PointSpec,
  sdk: Sdk,
  tools: Readonly<Record<string, string>>,
  staging: Staging,
): Promise<InstalledContracts> {
  const overrides = stagedSpecifiers(sdk);
  const ours = { ...tools, "@partwise/contracts": overrides["@partwise/contracts"] };
  const wanted =
    "name" in source ? { [source.name]: overrides[source.name] ?? source.range ?? "latest" } : {};
  const root = {
    name: "staging",
    version: "0.0.0",
    type: "module",
    dependencies: { ...wanted, ...ours },
    overrides,
  };
  await writeFile(join(staging.folder, "package.json"), JSON.stringify(root));

  if ("name" in source) {
    await runNpm(["install"], staging);
    const installed = locate(source.name, staging);

    // A tag moves, so the project gets the range of the version that its stubs were made for.
    const isRange = source.range !== undefined && /^[\d~^<>=]/.test(source.range);
    return { ...installed, specifier: isRange ? source.range : `^${installed.packageFile.version}` };
  }

  const staged = join(staging.folder, TARBALL);
  if ((await stat(source.path)).isDirectory()) await packFolder(source.path, staged, staging);
  else await copyFile(source.path, staged);
  await runNpm(["install", `./${TARBALL}`], staging);

  const { dependencies = {} } = readPackageFile(staging.folder);
  const [name = ""] = Object.entries(dependencies).find(([, range]) => range.endsWith(TARBALL)) ?? [];
  const installed = locate(name, staging);

  const path = `vendor/${name.replace("@", "").replace("/", "-")}-${installed.packageFile.version}.tgz`;
  return { ...installed, specifier: `file:./${path}`, tarball: { path, content: await readFile(staged) } };
}

function locate(name: string, { folder, label }: Staging): Omit<InstalledContracts, "specifier"> {
  const directory = join(folder, "node_modules", name);
  return { name, directory, packageFile: readPackageFile(directory, label) };
}

/** The SDK's specifiers, with each tarball named where it lies now. */
function stagedSpecifiers({ specifiers, tarballs }: Sdk): Record<string, string> {
  const entries = Object.entries(specifiers).map(([name, specifier]) => {
    const tarball = tarballs.find(({ to }) => specifier.endsWith(to));
    return [name, tarball ? `file:${tarball.from}` : specifier];
  });
  return Object.fromEntries(entries);
}
