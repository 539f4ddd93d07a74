import { readFileSync } from "node:fs";
import { buildInfo } from "../build-info.js";
import { locateSdk, type Sdk } from "../locate-sdk.js";
import { specifierOf } from "./package-sections.js";
import { fingerprint, readIfPresent } from "./project-files.js";
import type { Scaffold } from "./read-scaffold.js";

/** The SDK that an updated project gets. */
export interface SdkChoice extends Sdk {
  /** By the path of a tarball that is out of date, the specifier that takes its place. */
  readonly replaced: ReadonlyMap<string, string>;
  /** The tarballs that stay because the author changed them. */
  readonly edited: readonly string[];
}

const VENDORED = /^file:(?:\.\/)?(vendor\/partwise-[a-z]+-\d[\w.+-]*\.tgz)$/;

/** Chooses each SDK package's specifier. A project that gets the SDK from a registry goes on doing so. */
export function chooseSdk({ folder, packageJson, record }: Scaffold): SdkChoice {
  const oldPathOf = (name: string): string | undefined =>
    VENDORED.exec(String(specifierOf(packageJson, name)))?.[1];
  const offered = locateSdk({ workspace: false });
  const isVendored = Object.keys(buildInfo.sdk).some(oldPathOf);

  const specifiers: Record<string, string> = {};
  const tarballs: Sdk["tarballs"][number][] = [];
  const replaced = new Map<string, string>();
  const edited: string[] = [];

  for (const [name, version] of Object.entries(buildInfo.sdk)) {
    const oldPath = oldPathOf(name);
    const old = oldPath === undefined ? undefined : readIfPresent(folder, oldPath);
    const fresh =
      isVendored && offered.tarballs.find(({ to }) => offered.specifiers[name] === `file:./${to}`);
    const content = fresh ? readFileSync(fresh.from) : undefined;

    if (oldPath && old) {
      const isCurrent = content?.equals(old);
      const isEdited =
        !isCurrent && fingerprint(oldPath, old) !== (record.files[oldPath] ?? fingerprint(oldPath, old));
      if (isEdited) edited.push(oldPath);
      if (isCurrent || isEdited) {
        specifiers[name] = `file:./${oldPath}`;
        if (fresh) tarballs.push({ from: fresh.from, to: oldPath });
        continue;
      }
    }

    // Lock files and caches know a tarball by its path, so other bytes under the old name would not be installed.
    const to =
      fresh && content && fresh.to.replace(/\.tgz$/, `-${fingerprint(fresh.to, content).slice(0, 8)}.tgz`);
    const specifier = to ? `file:./${to}` : `^${version}`;
    specifiers[name] = specifier;
    if (fresh && to) tarballs.push({ from: fresh.from, to });
    if (oldPath && oldPath !== to) replaced.set(oldPath, specifier);
  }
  return { specifiers, tarballs, replaced, edited };
}

/** Points each `file:` specifier in a text that names an outdated tarball at what replaces it. */
export function withNewSpecifiers(text: string, { replaced }: SdkChoice): string {
  return text.replace(
    /file:((?:\.\.?\/)*)(vendor\/[\w.+-]+\.tgz)/g,
    (old, steps: string, path: string) => replaced.get(path)?.replace("file:./", `file:${steps}`) ?? old,
  );
}
