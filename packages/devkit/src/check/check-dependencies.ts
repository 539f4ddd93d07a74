import type { PluginProject } from "../plugin-project.js";
import { note, problem, type Remark } from "./remark.js";

const FIELDS = ["dependencies", "optionalDependencies", "peerDependencies"] as const;
const LOCAL_PATH =
  /^(?:(?:git\+)?file:|link:|portal:|[./\\]|~[/\\]|[a-z]:[/\\]|[^:]+\.(?:tgz|tar|tar\.gz)$)/i;

/** Finds dependencies that the package's users could not, or should not, install. */
export function checkDependencies({ packageJson }: PluginProject): Remark[] {
  return FIELDS.flatMap((field) =>
    Object.entries(packageJson[field] ?? {}).flatMap(
      ([name, range]) => checkDependency(field, name, range) ?? [],
    ),
  );
}

function checkDependency(field: string, name: string, range: string): Remark | undefined {
  const entry = `"${field}" has "${name}": "${range}"`;

  if (LOCAL_PATH.test(range)) {
    return problem(
      `${entry}, a local path that its users do not have.`,
      'Name a published version, or move it to "devDependencies", which are bundled.',
    );
  }
  if (name.startsWith("@partwise/") && name !== "@partwise/contracts") {
    return problem(`${entry}, which a plugin must not need.`, 'Remove it, or move it to "devDependencies".');
  }
  if (/^(?:workspace|catalog):/.test(range)) {
    return note(`${entry}, which npm would publish as it stands.`, "Publish with pnpm, which rewrites it.");
  }
  return undefined;
}
