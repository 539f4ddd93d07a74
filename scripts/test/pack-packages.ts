import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { publicPackages } from "../release/public-packages.js";
import { ROOT } from "./scratch-tree.js";

/** Packs built packages as a release does, and gives the path of each tarball by its package's name. */
export function packPackages(names, destination) {
  const manifests = publicPackages()
    .map(({ manifest }) => manifest)
    .filter(({ name }) => names.includes(name));
  const filters = manifests.flatMap(({ name }) => ["--filter", name]);

  const args = ["scripts/with-pnpm.js", "pnpm", ...filters, "pack", "--pack-destination", destination];
  execFileSync(process.execPath, args, { cwd: ROOT, stdio: "pipe" });

  const tarballOf = ({ name, version }) => `${name.replace("@", "").replace("/", "-")}-${version}.tgz`;
  return Object.fromEntries(
    manifests.map((manifest) => [manifest.name, join(destination, tarballOf(manifest))]),
  );
}
