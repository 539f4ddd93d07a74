import { type Host, PluginError } from "@partwise/host";
import { UsageError } from "../usage-error.js";
import { POINTS } from "./points.js";

/** Throws one error for all invalid `--param` flags. Returns the errors of plugins that failed to load. */
export async function checkParameterFlags(
  host: Host,
  given: readonly (readonly [id: string, parameters: unknown])[],
): Promise<PluginError[]> {
  const errors: string[] = [];
  const failures: PluginError[] = [];

  for (const [id, parameters] of given) {
    const point = POINTS.find((one) => host.list(one).some((plugin) => plugin.id === id));
    if (!point) {
      const isBroken = host.problems(POINTS).some(({ plugin }) => plugin === id);
      if (!isBroken)
        errors.push(`--param names "${id}", but there is no such plugin. See "partwise plugins list".`);
      continue;
    }

    try {
      const issues = await host.validate(point, id, Object(parameters));
      errors.push(...issues.map(({ message }) => `${id}: ${message} (--param)`));
    } catch (error) {
      if (!(error instanceof PluginError)) throw error;
      failures.push(error);
    }
  }

  if (errors.length > 0) throw new UsageError(...errors);
  return failures;
}
