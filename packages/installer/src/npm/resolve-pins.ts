import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import { InstallError } from "../install-error.js";
import { entrySchema, type Pins, RANGE } from "../lock/lock-entry.js";
import { runNpm } from "./run-npm.js";

/** Has npm choose the exact packages that `name` at `range` needs, without installing any. */
export async function resolvePins(name: string, range: string, staging: string): Promise<Pins> {
  await writeFile(join(staging, "package.json"), JSON.stringify({ dependencies: { [name]: range } }));
  await runNpm(["install", "--package-lock-only", "--save", "--prefer-online"], staging);

  const { "": _root, ...packages } = Object(readJson(join(staging, "package-lock.json"))).packages;
  const parsed = entrySchema.shape.packages.safeParse(packages);
  if (!parsed.success) {
    throw new InstallError(
      "invalid-package",
      "The package, or a dependency of it, has no version or integrity to pin. Ask its author to depend on published versions only.",
    );
  }

  checkPins(parsed.data);
  return parsed.data;
}

/** Refuses dependencies on git, addresses and paths, which would put hosts and credentials in the lock file. */
export function checkPins(pins: Pins): void {
  for (const [packagePath, pin] of Object.entries(pins)) {
    const wanted = { ...pin.peerDependencies, ...pin.dependencies, ...pin.optionalDependencies };

    for (const [name, range] of Object.entries(wanted)) {
      if (RANGE.test(range.replace(/^npm:(@[\w.~-]+\/)?[\w.~-]+@?/, ""))) continue;

      const owner = pin.name ?? packagePath.split("node_modules/").at(-1);
      throw new InstallError(
        "invalid-package",
        `${owner} takes ${name} from outside the registry. Ask its author to bundle it, or to depend on a published version.`,
      );
    }
  }
}
