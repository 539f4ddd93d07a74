import { realpathSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { convertParameters, findParameters, type ParameterIssue, type PluginInfo } from "@partwise/host";

/** The parameters that name a program outside the allowed folders. API access must not give shell access. */
export function forbiddenPrograms(
  plugin: PluginInfo,
  parameters: Readonly<Record<string, unknown>>,
  folders: readonly string[],
): ParameterIssue[] {
  const converted = convertParameters(plugin.parameters, parameters);
  const programs = findParameters(plugin.parameters, converted, "program");
  if (programs.length === 0) return [];

  const roots = folders
    .flatMap((folder) => realPath(folder) ?? [])
    .map((root) => (root.endsWith(sep) ? root : root + sep));

  const isAllowed = (value: unknown): boolean => {
    const program = typeof value === "string" && isAbsolute(value) ? realPath(value) : undefined;
    return roots.some((root) => program?.startsWith(root));
  };

  const rule =
    folders.length > 0
      ? `must be the full path of a program in ${folders.join(" or ")}`
      : "may run no program until the config allows a folder in monitor.programFolders";

  return programs
    .filter(({ value }) => !isAllowed(value))
    .map(({ path }) => ({ path, message: `"${path.join(".")}" ${rule}` }));
}

/** Uses the system's resolution, because Node's removes `..` before it follows a link. */
function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
