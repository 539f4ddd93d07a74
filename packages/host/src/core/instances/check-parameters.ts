import type { ParameterIssue } from "../api/plugin-error.js";
import type { Candidate } from "../manifest/candidate.js";
import { convertParameters } from "../parameters/convert-parameters.js";
import { explainIssues } from "../parameters/explain-issues.js";
import type { Redactor } from "../parameters/redactor.js";
import type { Generation } from "../supervise/generation.js";

/** Converts parameters by the manifest's schema, and has the plugin's own validator check them. */
export async function checkParameters(
  given: Readonly<Record<string, unknown>>,
  { description }: Candidate,
  generation: Generation,
  redactor: Redactor,
): Promise<{ parameters: unknown; issues: ParameterIssue[] }> {
  const schema = description.parameters;
  const parameters = convertParameters(schema, given);
  redactor.learn(schema, parameters);

  const issues = explainIssues(schema, parameters, await generation.validate(parameters));
  return {
    parameters,
    issues: issues.map(({ path, message }) => ({ path, message: redactor.redact(message) })),
  };
}
