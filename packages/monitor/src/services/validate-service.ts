import { hash } from "node:crypto";
import { checkPoint } from "@partwise/contracts";
import { convertParameters, type Host, type ParameterIssue, PluginError } from "@partwise/host";
import { parseSelector } from "@partwise/internal";
import { invalid } from "../monitor-error.js";
import type { ServiceDefinition } from "../service.js";
import { type Definition, parseDefinition } from "./definition.js";
import { forbiddenPrograms } from "./forbidden-programs.js";
import { findPlugin, withCurrentSecrets } from "./plugin-changes.js";
import { ALL_PARAMETERS, keysOf, restoreSecrets, secretPointers } from "./secrets.js";

/** Checks a definition from the API, and throws with all that is wrong. `earlier` holds the stored secrets. */
export async function validateService(
  given: ServiceDefinition,
  earlier: Definition | undefined,
  host: Host,
  programFolders: readonly string[],
): Promise<Definition> {
  const parsed = parseDefinition(given);
  const ownIssues = Array.isArray(parsed) ? parsed : [];
  if (ownIssues.some(({ path }) => path.length === 0 || path[0] === "check" || path[0] === "parameters"))
    throw invalid(ownIssues);

  try {
    const plugin = host.info(checkPoint, given.check);
    const converted = convertParameters(plugin.parameters, given.parameters ?? {});
    const secrets = secretPointers(plugin, converted);

    // Another plugin must not inherit this one's secrets.
    const isSamePlugin = earlier !== undefined && parseSelector(earlier.check).id === plugin.id;
    const { parameters, unknown } = restoreSecrets(
      converted,
      secrets,
      isSamePlugin ? earlier.parameters : {},
    );

    const issues = [
      ...unknown.map(keysOf).map((path) => ({ path, message: `"${path.join(".")}" must be typed again` })),
      ...(await host.validate(checkPoint, given.check, parameters)),
      ...forbiddenPrograms(plugin, parameters, programFolders),
    ].map(({ path, message }): ParameterIssue => ({ path: ["parameters", ...path], message }));

    if (Array.isArray(parsed) || issues.length > 0) throw invalid([...ownIssues, ...issues]);
    return { ...parsed, parameters, secrets };
  } catch (error) {
    if (!(error instanceof PluginError)) throw error;
    throw invalid([...ownIssues, { path: ["check"], message: error.message.replace(/\.$/, "") }]);
  }
}

/** Checks the fixed services, and gives them ids that follow their names. */
export function validateFixedServices(
  services: readonly ServiceDefinition[],
  host: Host,
): Map<string, Definition> {
  const definitions = new Map<string, Definition>();

  for (const [index, service] of services.entries()) {
    const parsed = parseDefinition(service);
    if (Array.isArray(parsed)) {
      const label = service?.name || `service ${index + 1}`;
      throw invalid(parsed.map(({ path, message }) => ({ path, message: `${label}: ${message}` })));
    }

    const id = fixedId(parsed.name);
    if (definitions.has(id))
      throw invalid([{ path: ["name"], message: `two services are named "${parsed.name}"; rename one` }]);

    // With no plugin, its first run will say so. Until there is a schema, any parameter may be a secret.
    const plugin = findPlugin(host, parsed.check);
    const hidden = { ...parsed, secrets: [ALL_PARAMETERS] };
    definitions.set(id, plugin ? withCurrentSecrets(hidden, plugin) : hidden);
  }
  return definitions;
}

function fixedId(name: string): string {
  return `config-${hash("sha256", name).slice(0, 12)}`;
}
