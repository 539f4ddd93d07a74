import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import type { BundleProblem } from "../bundle-error.js";
import { findDependency, listFiles, readPackageJson, relativePath } from "./package-folder.js";

/** Packages that search the disk for their caller's addon. */
export const ADDON_FINDERS: readonly string[] = [
  "bindings",
  "node-gyp-build",
  "node-gyp-build-optional-packages",
  "@mapbox/node-pre-gyp",
];

const PLATFORM_IN_NAME = /[-/](linux|linuxmusl|darwin|win32)-(x64|arm64)\b/;

/** The addons that a package holds, or takes from a package of its own for each platform. */
export function addonsOf(folder: string): string[] {
  const platformPackages = platformPackagesOf(folder).flatMap((name) => findDependency(name, folder) ?? []);
  return [folder, ...platformPackages]
    .flatMap((one) => listFiles(one))
    .filter((file) => file.endsWith(".node"));
}

/** Returns a problem if none of these builds of one addon can be loaded on this platform. */
export function checkAddons(addons: readonly string[]): BundleProblem | undefined {
  const [file] = addons;
  if (file === undefined || addons.some(isForThisPlatform)) return undefined;

  const platform = `${process.platform}-${process.arch}`;
  return {
    file,
    reason: `this addon was not built for ${platform}`,
    remedy: `Install or build it for ${platform}, or bundle on the platform that it is for.`,
  };
}

/** Lays a package out with all that it depends on, as npm might. Gives the file for each path. */
export function layOutPackage(folder: string, place: string): Map<string, string> {
  const files = new Map<string, string>();

  function add(source: string, target: string, visible: ReadonlyMap<string, string>): void {
    for (const file of listFiles(source).filter(isNeededToRun))
      files.set(`${target}/${relativePath(source, file)}`, file);

    const missing = dependenciesOf(source).filter(([name, found]) => visible.get(name) !== found);
    const below = new Map([...visible, ...missing]);
    for (const [name, found] of missing) add(found, `${target}/node_modules/${name}`, below);
  }

  add(folder, place, new Map([[place.replace(/^node_modules\//, ""), folder]]));
  return files;
}

function platformPackagesOf(folder: string): string[] {
  const { optionalDependencies = {} } = readPackageJson(folder);
  return Object.keys(optionalDependencies).filter((name) => PLATFORM_IN_NAME.test(name));
}

function dependenciesOf(folder: string): [name: string, folder: string][] {
  const { dependencies, optionalDependencies, peerDependencies } = readPackageJson(folder);
  const names = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }).sort();

  return names.flatMap((name): [string, string][] => {
    const found = findDependency(name, folder);
    return found && !isForOtherLibc(name) ? [[name, found]] : [];
  });
}

/** Package managers often install the builds for both of Linux's C libraries. */
function isForOtherLibc(name: string): boolean {
  if (process.platform !== "linux" || !PLATFORM_IN_NAME.test(name)) return false;

  const hasGlibc = JSON.stringify(process.report.getReport()).includes('"glibcVersionRuntime"');
  return hasGlibc ? name.includes("musl") : /gnu|glibc/.test(name);
}

function isNeededToRun(file: string): boolean {
  if (file.endsWith(".node")) return isForThisPlatform(file);

  // A compiler's intermediate files hold paths of the machine that it ran on.
  const isBuildArtifact =
    file.includes(join("build", "Release", ".deps")) ||
    /[\\/]build[\\/](Makefile|config\.gypi|.*\.mk)$/.test(file);
  return !isBuildArtifact && !/\.(d\.[cm]?ts|map|o|obj|pdb)$/.test(file);
}

/** The codes of processors in the headers of ELF, Mach-O and PE files. */
const MACHINES: Partial<Record<NodeJS.Architecture, { elf: number; machO: number; pe: number }>> = {
  x64: { elf: 0x3e, machO: 0x01000007, pe: 0x8664 },
  arm64: { elf: 0xb7, machO: 0x0100000c, pe: 0xaa64 },
};

function isForThisPlatform(addon: string): boolean {
  const head = Buffer.alloc(4096);
  const descriptor = openSync(addon, "r");
  try {
    readSync(descriptor, head);
  } finally {
    closeSync(descriptor);
  }

  const machine = MACHINES[process.arch];
  const magic = head.readUInt32BE(0);
  if (process.platform === "darwin") {
    const isUniversal = magic === 0xcafebabe;
    return isUniversal || (magic === 0xcffaedfe && head.readUInt32LE(4) === machine?.machO);
  }
  if (process.platform === "win32") {
    const field = Math.min(head.readUInt32LE(0x3c) + 4, head.length - 2);
    return magic >>> 16 === 0x4d5a && (!machine || head.readUInt16LE(field) === machine.pe);
  }
  return magic === 0x7f454c46 && (!machine || head.readUInt16LE(18) === machine.elf);
}
