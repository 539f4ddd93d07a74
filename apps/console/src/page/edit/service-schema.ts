import { deepEquals, type RJSFSchema } from "@rjsf/utils";

/** The fields of a service that the form groups under "Schedule". */
export const SCHEDULE = {
  interval: seconds({ title: "Interval", description: "Time between runs", default: 60 }),
  timeout: seconds({
    title: "Time limit",
    description: "The longest that a run may take",
    minimum: 0.1,
    maximum: 3600,
  }),
  retries: {
    type: "integer",
    title: "Retries",
    description: "Further failures before a problem is confirmed",
    default: 2,
    minimum: 0,
    maximum: 100,
  },
  retryInterval: seconds({ title: "Retry interval", description: "The wait before each retry" }),
} satisfies Record<string, RJSFSchema>;

/** The schema of a service's form: a name, a check's own parameters, and a schedule. */
export function serviceSchema({ $schema, $id, $defs = {}, ...parameters }: RJSFSchema = {}): RJSFSchema {
  const hasParameters =
    Object.keys(parameters.properties ?? {}).length > 0 ||
    parameters.oneOf ||
    parameters.anyOf ||
    parameters.additionalProperties;

  return {
    type: "object",
    // References start at the root, which is now this schema.
    $defs,
    required: ["name", "parameters", "schedule"],
    properties: {
      name: { type: "string", title: "Name", description: "Shown in lists and notifications" },
      ...(hasParameters && { parameters: { ...withTextSecrets(parameters), title: "Parameters" } }),
      schedule: { type: "object", title: "Schedule", properties: SCHEDULE },
    },
  };
}

/** A plugin with no JSON Schema names its secrets but not their type, and a field needs one. */
function withTextSecrets(schema: RJSFSchema): RJSFSchema {
  if (!schema.properties) return schema;

  const entries = Object.entries(schema.properties).map(([key, own]) => [
    key,
    deepEquals(own, { writeOnly: true }) ? { type: "string", writeOnly: true } : own,
  ]);
  return { ...schema, properties: Object.fromEntries(entries) };
}

function seconds(schema: RJSFSchema): RJSFSchema {
  return { type: "number", minimum: 1, maximum: 86_400, "x-unit": "s", ...schema };
}
