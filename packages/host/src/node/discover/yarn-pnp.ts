import { existsSync } from "node:fs";
import Module from "node:module";
import { dirname, join, resolve, sep } from "node:path";

/** The part of Yarn's Plug'n'Play API that is used here. */
interface PnpApi {
  resolveToUnqualified(
    request: string,
    issuer: string,
    options: { considerBuiltins: boolean },
  ): string | null;
}

/** The API of the Plug'n'Play project that a folder belongs to, if this process was started through Yarn. */
export function pnpApiOf(folder: string): PnpApi | undefined {
  return (process.versions.pnp && Reflect.get(Module, "findPnpApi")?.(folder + sep)) || undefined;
}

/** The folder of a dependency. It may lie inside a zip, which Yarn lets this process read as a folder. */
export function locateWithPnp(api: PnpApi, name: string, from: string): string | undefined {
  try {
    const folder = api.resolveToUnqualified(name, from + sep, { considerBuiltins: false });
    return folder && existsSync(join(folder, "package.json")) ? resolve(folder) : undefined;
  } catch {
    // Yarn throws for a package that is not a dependency.
    return undefined;
  }
}

/** Whether a project's packages can be found only by a process that was started through Yarn, and this one was not. */
export function needsYarn(folder: string): boolean {
  if (process.versions.pnp) return false;
  if (existsSync(join(folder, ".pnp.cjs"))) return true;
  return (
    !existsSync(join(folder, "node_modules")) && dirname(folder) !== folder && needsYarn(dirname(folder))
  );
}
