import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildInfo } from "./build-info.js";
import type { Project } from "./plan-project.js";

/** A checkout and an install of the root have this folder. The package on a registry does not. */
const PACKED = fileURLToPath(new URL("./sdk", import.meta.url));

/** Where a project gets the `@partwise` packages. */
export interface Sdk {
  /** What to write in `package.json`, by package name. */
  readonly specifiers: Readonly<Record<string, string>>;
  /** Files to copy. `to` is relative to the project. */
  readonly tarballs: readonly { readonly from: string; readonly to: string }[];
}

/** Chooses between the workspace, the tarballs that came with this command, and the registry. */
export function locateSdk(project: Project): Sdk {
  // Only an application installs plugins.
  const needed = Object.entries(buildInfo.sdk).filter(
    ([name]) => project.kind === "host" || name !== "@partwise/installer",
  );
  const packages = needed.map(([name, version]) => {
    const file = `${name.replace("@partwise/", "partwise-")}-${version}.tgz`;
    return { name, version, from: join(PACKED, file), to: `vendor/${file}` };
  });
  const specify = (specifier: (sdkPackage: (typeof packages)[number]) => string): Sdk["specifiers"] =>
    Object.fromEntries(packages.map((sdkPackage) => [sdkPackage.name, specifier(sdkPackage)]));

  if (project.workspace) return { specifiers: specify(() => "workspace:^"), tarballs: [] };
  if (existsSync(PACKED)) return { specifiers: specify(({ to }) => `file:./${to}`), tarballs: packages };
  return { specifiers: specify(({ version }) => `^${version}`), tarballs: [] };
}
