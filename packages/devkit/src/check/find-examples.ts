import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf } from "@partwise/internal";
import {
  type ExamplesByPoint,
  readExamples,
  readPublishedExamples,
} from "@partwise/internal/contracts-package";
import { DevkitError } from "../devkit-error.js";
import type { PackageFolder } from "../plugin-project.js";
import { note, type Remark } from "./remark.js";

/** The examples of one package or file. */
interface ExampleSource {
  readonly name: string;
  readonly byPoint: ExamplesByPoint;
}

/** The examples in `file`, or else those that the project's dependencies publish. */
export function findExamples(
  { directory, packageJson }: PackageFolder,
  file: string | undefined,
): { sources: ExampleSource[]; remarks: Remark[] } {
  if (file !== undefined) return { sources: [readGiven(file)], remarks: [] };

  const { dependencies, devDependencies, peerDependencies } = packageJson;
  const sources: ExampleSource[] = [];
  const remarks: Remark[] = [];

  for (const name of Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies })) {
    const installed = findInstalled(name, directory);
    try {
      if (installed) sources.push({ name, byPoint: readPublishedExamples(installed) });
    } catch (error) {
      // The plugin's author cannot correct them, so they do not stop a release.
      const hint = "Tell its author. Until then, pass a corrected file with --examples.";
      remarks.push(note(`The examples of ${name} cannot be used: ${messageOf(error)}.`, hint));
    }
  }
  return { sources, remarks };
}

function readGiven(file: string): ExampleSource {
  try {
    return { name: file, byPoint: readExamples(file, file) };
  } catch (error) {
    throw new DevkitError(`The examples cannot be used: ${messageOf(error)}. Correct the file or its path.`);
  }
}

/** Node's own resolution would need the package to export its `package.json`. */
function findInstalled(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return folder;

  return dirname(from) === from ? undefined : findInstalled(name, dirname(from));
}
