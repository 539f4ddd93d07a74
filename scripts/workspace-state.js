import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The root of the checkout. */
export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const PACKAGE_PARENTS = [
  "apps",
  "apps/bench/plugins",
  "apps/code-converter",
  "apps/code-converter/plugins",
  "apps/site-builder",
  "apps/site-builder/plugins",
  "packages",
  "packages/plugins",
];
const NOT_BUILD_INPUTS = new Set(["node_modules", "dist", "coverage", "test", "README.md", "CHANGELOG.md"]);

/** A digest of all that decides what gets installed. */
export function installInputs() {
  const manifests = [".", ...packageFolders()].map((folder) => `${folder}/package.json`);

  // Native packages belong to one platform, and pnpm's command shims to one location.
  const machine = [process.platform, process.arch, ROOT];
  return digest([...machine, ...["pnpm-lock.yaml", "pnpm-workspace.yaml", ...manifests].map(digestFile)]);
}

/** A digest of which dependencies are in place. */
export function installOutputs() {
  const folders = [".", ...packageFolders()].map((folder) => `${folder}/node_modules`);

  return digest(folders.flatMap((folder) => visibleEntries(folder).map(({ name }) => `${folder}/${name}`)));
}

/** A digest of all that decides what gets built. */
export function buildInputs() {
  const isInput = (name) => !NOT_BUILD_INPUTS.has(name);
  const packages = packageFolders();
  const sources = [...packages, "templates"].flatMap((folder) => filesUnder(folder, packages, isInput));

  return digest(["pnpm-lock.yaml", "tsconfig.base.json", ...sources].map(digestFile));
}

/** A digest of which built files exist. */
export function buildOutputs() {
  return digest(packageFolders().flatMap((folder) => filesUnder(`${folder}/dist`)));
}

/** The folders of the workspace's packages, relative to the root. */
export function packageFolders() {
  return PACKAGE_PARENTS.flatMap((parent) =>
    visibleEntries(parent).map(({ name }) => `${parent}/${name}`),
  ).filter((folder) => existsSync(join(ROOT, folder, "package.json")));
}

/** Lists files at any depth. `wanted` judges only the top level, so that `src/test` still counts. */
function filesUnder(folder, packages = [], wanted = () => true) {
  return visibleEntries(folder)
    .filter(({ name }) => wanted(name))
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;

      // A package inside another is listed on its own, without its build and its dependencies.
      if (entry.isDirectory()) return packages.includes(path) ? [] : filesUnder(path, packages);
      return entry.isFile() ? [path] : [];
    });
}

/** Leaves out dot files, which are the caches and swap files of tools and editors. */
function visibleEntries(folder) {
  if (!existsSync(join(ROOT, folder))) return [];

  return readdirSync(join(ROOT, folder), { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
}

function digestFile(path) {
  const content = existsSync(join(ROOT, path)) ? sha256(readFileSync(join(ROOT, path))) : "missing";

  return `${path} ${content}`;
}

function digest(lines) {
  return sha256(lines.sort().join("\n"));
}

function sha256(data) {
  return createHash("sha256").update(data).digest("hex");
}
