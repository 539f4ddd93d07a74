import { readFileSync } from "node:fs";
import { buildInfo } from "../build-info.js";
import type { Kind } from "../kinds.js";
import { locateSdk, type Sdk } from "../locate-sdk.js";
import { knownKind, PLAIN_KIND, toProject } from "./generate-files.js";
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

type Tarball = Sdk["tarballs"][number];

/** Where one package comes from, before the update and after it. Without a path, that is a registry. */
interface PackageChoice {
  readonly oldPath: string | undefined;
  readonly path: string | undefined;
  readonly isEdited?: boolean;
}

const VENDORED = /^file:(?:\.\/)?(vendor\/partwise-[a-z]+-\d[\w.+-]*\.tgz)$/;

/** Chooses the packages that `kind` needs and those that the project has. One that uses a registry goes on doing so. */
export function chooseSdk(scaffold: Scaffold, kind: Kind): SdkChoice {
  const { folder, packageJson, record } = scaffold;
  const needed = locateSdk(toProject(record.project, kind, folder));
  const offered = locateSdk(toProject(record.project, knownKind(record.project.kind) ?? PLAIN_KIND, folder));
  const isVendored = Object.keys(buildInfo.sdk).some((name) => vendoredPath(scaffold, name));

  const specifiers: Record<string, string> = {};
  const tarballs: Tarball[] = [];
  const replaced = new Map<string, string>();
  const edited: string[] = [];

  for (const [name, offer] of Object.entries(offered.specifiers)) {
    if (!(name in needed.specifiers) && specifierOf(packageJson, name) === undefined) continue;

    const tarball = isVendored ? offered.tarballs.find(({ to }) => offer === `file:./${to}`) : undefined;
    const { oldPath, path, isEdited } = choosePackage(scaffold, name, tarball);
    const specifier = path ? `file:./${path}` : `^${buildInfo.sdk[name]}`;

    specifiers[name] = specifier;
    if (tarball && path) tarballs.push({ from: tarball.from, to: path });
    if (oldPath && oldPath !== path) replaced.set(oldPath, specifier);
    if (oldPath && isEdited) edited.push(oldPath);
  }
  return { specifiers, tarballs, replaced, edited };
}

function choosePackage(scaffold: Scaffold, name: string, tarball: Tarball | undefined): PackageChoice {
  const oldPath = vendoredPath(scaffold, name);
  const old = oldPath && readIfPresent(scaffold.folder, oldPath);
  const fresh = tarball && fingerprint(tarball.to, readFileSync(tarball.from));

  if (oldPath && old) {
    const present = fingerprint(oldPath, old);
    if (present === fresh) return { oldPath, path: oldPath };

    // The first release recorded no tarballs, so those count as untouched.
    const recorded = scaffold.record.files[oldPath] ?? present;
    if (present !== recorded) return { oldPath, path: oldPath, isEdited: true };
  }

  // Lock files and caches know a tarball by its path, so other bytes under the old name would not be installed.
  return { oldPath, path: tarball?.to.replace(/\.tgz$/, `-${fresh?.slice(0, 8)}.tgz`) };
}

function vendoredPath({ packageJson }: Scaffold, name: string): string | undefined {
  return VENDORED.exec(String(specifierOf(packageJson, name)))?.[1];
}

/** Points each `file:` specifier in a text that names an outdated tarball at what replaces it. */
export function withNewSpecifiers(text: string, { replaced }: SdkChoice): string {
  return text.replace(
    /file:((?:\.\.?\/)*)(vendor\/[\w.+-]+\.tgz)/g,
    (old, steps: string, path: string) => replaced.get(path)?.replace("file:./", `file:${steps}`) ?? old,
  );
}
