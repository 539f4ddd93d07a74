import { join } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import * as z from "zod/mini";
import { UsageError } from "../usage-error.js";

const ranges = z.optional(z.record(z.string(), z.string()));

const schema = z.looseObject({
  name: z.string(),
  version: z.string().check(z.regex(/^[\w.+-]+$/)),
  dependencies: ranges,
  optionalDependencies: ranges,
  peerDependencies: ranges,
});

/** A `package.json` that npm could publish. */
export type PackageFile = z.output<typeof schema>;

/** Reads the `package.json` in a folder, which errors call `label`. */
export function readPackageFile(folder: string, label: string = folder): PackageFile {
  try {
    return schema.parse(readJson(join(folder, "package.json")));
  } catch {
    throw new UsageError(
      `${label} has no valid package.json with a name and a version. Name the application's contracts package.`,
    );
  }
}
