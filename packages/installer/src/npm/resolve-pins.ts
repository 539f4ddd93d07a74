import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import { InstallError } from "../install-error.js";
import { entrySchema, type Pins, RANGE } from "../lock/lock-entry.js";
import { nameOfPin } from "../lock/pin-tree.js";
import { ANY_DATE, toInstallError, tryNpm } from "./run-npm.js";

/** The packages that npm chose. */
interface Resolution {
  readonly pins: Pins;
  /** Whether npm's `before` setting could not be met. */
  readonly ignoredDate: boolean;
}

const RESOLVE = ["install", "--package-lock-only", "--save", "--prefer-online"];

/** Has npm choose the exact packages that `name` at `range` needs, without installing any. */
export async function resolvePins(name: string, range: string, staging: string): Promise<Resolution> {
  await writeFile(join(staging, "package.json"), JSON.stringify({ dependencies: { [name]: range } }));

  const { succeeded, output } = await tryNpm(RESOLVE, staging);
  if (!succeeded && !(await resolveWithAnyDate(output, staging))) throw toInstallError(output);

  const { "": _root, ...packages } = Object(readJson(join(staging, "package-lock.json"))).packages;
  const parsed = entrySchema.shape.packages.safeParse(packages);
  if (!parsed.success) {
    throw new InstallError(
      "invalid-package",
      "The package, or a dependency of it, has no version or integrity to pin. Ask its author to depend on published versions only.",
    );
  }

  checkPins(parsed.data);
  return { pins: parsed.data, ignoredDate: !succeeded };
}

/** Tries again if `before` left no version. `min-release-age` fails the same way, but is a safeguard, so it holds. */
async function resolveWithAnyDate(failure: string, staging: string): Promise<boolean> {
  if (!/ENOVERSIONS|with a date before/.test(failure)) return false;

  const minimumAge = await tryNpm(["config", "get", "min-release-age"], staging);
  if (Number(minimumAge.output) > 0) return false;

  return (await tryNpm([...RESOLVE, ANY_DATE], staging)).succeeded;
}

/** Refuses dependencies on git, addresses and paths, which would put hosts and credentials in the lock file. */
export function checkPins(pins: Pins): void {
  for (const [packagePath, pin] of Object.entries(pins)) {
    const wanted = { ...pin.peerDependencies, ...pin.dependencies, ...pin.optionalDependencies };

    for (const [name, range] of Object.entries(wanted)) {
      if (RANGE.test(range.replace(/^npm:(@[\w.~-]+\/)?[\w.~-]+@?/, ""))) continue;

      const owner = nameOfPin(pins, packagePath);
      throw new InstallError(
        "invalid-package",
        `${owner} takes ${name} from outside the registry. Ask its author to bundle it, or to depend on a published version.`,
      );
    }
  }
}
