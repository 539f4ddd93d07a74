import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/** Each program of this name on the `PATH`. A relative folder is passed over, as it could be a stranger's. */
export function programsOnPath(name: string): string[] {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, name))
    .filter((path) => existsSync(path));
}
