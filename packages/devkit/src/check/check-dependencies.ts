import type { PackageFolder } from "../plugin-project.js";
import { note, problem, type Remark } from "./remark.js";

const FIELDS = ["dependencies", "optionalDependencies", "peerDependencies"] as const;
const LOCAL_PATH =
  /^(?:(?:git\+)?file:|link:|portal:|[./\\]|~[/\\]|[a-z]:[/\\]|[^:]+\.(?:tgz|tar|tar\.gz)$)/i;

/** Finds dependencies that the package's users could not, or should not, install. */
export function checkDependencies({ packageJson }: PackageFolder): Remark[] {
  const isPreset = packageJson.partwise?.preset === true;

  return FIELDS.flatMap((field) =>
    Object.entries(packageJson[field] ?? {}).flatMap(
      ([name, range]) => checkDependency(field, name, range, isPreset) ?? [],
    ),
  );
}

function checkDependency(field: string, name: string, range: string, isPreset: boolean): Remark | undefined {
  const entry = `"${field}" has "${name}": "${range}"`;

  if (LOCAL_PATH.test(range)) {
    const hint = isPreset
      ? "Name a published version."
      : 'Name a published version, or move it to "devDependencies", which are bundled.';
    return problem(`${entry}, a local path that its users do not have.`, hint);
  }

  const isAllowed = name === "@partwise/contracts" || (isPreset && name.startsWith("@partwise/plugin-"));
  if (name.startsWith("@partwise/") && !isAllowed) {
    return problem(`${entry}, which a plugin must not need.`, 'Remove it, or move it to "devDependencies".');
  }
  if (/^(?:workspace|catalog):/.test(range)) {
    return note(`${entry}, which npm would publish as it stands.`, "Publish with pnpm, which rewrites it.");
  }
  return undefined;
}
