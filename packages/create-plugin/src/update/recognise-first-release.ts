import nodePlop from "node-plop";
import { pluginId } from "../package-name.js";
import release from "./first-release.json" with { type: "json" };
import { type PackageJson, type Sections, specifierOf } from "./package-sections.js";
import { fingerprint, plainText, readIfPresent } from "./project-files.js";
import type { ScaffoldRecord } from "./scaffold-record.js";

type Facts = ScaffoldRecord["project"];

const KINDS = new Map(Object.entries(release.kinds));
const VENDORED = /file:\.\/vendor\/partwise-[a-z]+-([\d.]+)\.tgz/g;

/**
 * Makes the record that the first release did not write, from that release's templates. Gives nothing if the folder
 * has neither a file of those templates nor that release's tarballs.
 */
export async function recogniseFirstRelease(
  folder: string,
  packageJson: PackageJson,
): Promise<ScaffoldRecord | undefined> {
  const devkit = specifierOf(packageJson, "@partwise/devkit");
  if (typeof devkit !== "string") return undefined;

  const { name = "", description = "" } = packageJson;
  const kind = findKind(folder, packageJson);
  const project = { kind, name, description, manager: findManager(folder, packageJson) };

  const isVendored = /^file:(?:\.\/)?vendor\/partwise-devkit-/.test(devkit);
  const { readme, packageJson: vendored } = kind === "host" ? release.host : release.plugin;
  const sections = isVendored ? vendored : withRanges(vendored);

  const common = {
    ...release.common,
    ...new Map(Object.entries(release.managers)).get(project.manager.name),
  };
  const files = await fingerprintsOf({ ...common, "README.md": readme }, project, sections);

  const isIntact = ([path, expected]: [string, string]): boolean =>
    fingerprint(path, readIfPresent(folder, path) ?? "") === expected;
  if (!isVendored && !Object.entries(files).some(isIntact)) return undefined;

  const sources = KINDS.get(kind)?.sources ?? [];
  return {
    version: 1,
    createPlugin: "0.0.0",
    project,
    files,
    common: Object.keys(common),
    sources,
    packageJson: sections,
  };
}

function findKind(folder: string, packageJson: PackageJson): string {
  if (packageJson.partwise === undefined) return "host";

  const textOf = (path: string): string => plainText(readIfPresent(folder, path) ?? "");
  const [, kind = "unknown"] =
    /^This is a Partwise (\w+) plugin/m.exec(textOf("README.md")) ??
    /\bdefine(Scanner|Extractor|Reporter|Check|Notifier)\(/.exec(textOf("src/index.ts")) ??
    [];
  return kind.toLowerCase();
}

function findManager(folder: string, { packageManager = "" }: PackageJson): Facts["manager"] {
  const [name, version] = packageManager.split(/[@+]/);
  if (readIfPresent(folder, "pnpm-workspace.yaml"))
    return { name: "pnpm", version: name === "pnpm" ? version : undefined };
  if (readIfPresent(folder, ".yarnrc.yml"))
    return { name: "yarn", version: name === "yarn" ? version : undefined };
  return name === "pnpm" || name === "yarn" ? { name, version } : { name: "npm" };
}

/** A project that got its SDK from a registry has ranges, and no overrides. */
function withRanges({ overrides, resolutions, ...sections }: Sections): Sections {
  return JSON.parse(JSON.stringify(sections).replace(VENDORED, "^$1"));
}

async function fingerprintsOf(
  templates: Readonly<Record<string, string>>,
  project: Facts,
  { overrides }: Sections,
): Promise<Record<string, string>> {
  const id = pluginId(project.name);
  const values = {
    ...project,
    id,
    manager: project.manager.name,
    packageManager: project.manager.version !== undefined,
    yarn: project.manager.name === "yarn",
    sdk: overrides,
    tarballs: overrides !== undefined,
    tryIt: KINDS.get(project.kind)?.tryIt.replace("ID", id),
  };

  const plop = await nodePlop(undefined);
  plop.setHelper("json", (value: unknown) => JSON.stringify(value));

  return Object.fromEntries(
    Object.entries(templates).map(([path, template]) => [
      path,
      fingerprint(path, plop.renderString(template, values)),
    ]),
  );
}
