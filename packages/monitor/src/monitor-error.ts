import type { ParameterIssue } from "@partwise/host";

/** Why the monitor refused or failed. */
export type MonitorErrorCode = "not-found" | "read-only" | "invalid" | "storage";

/** A request that the monitor refuses, or data that it cannot open. */
export class MonitorError extends Error {
  /** Always `"MonitorError"`. */
  override readonly name = "MonitorError";
  /** The kind of failure. */
  readonly code: MonitorErrorCode;
  /** With `"invalid"`: each wrong field, by its path in the definition, such as `["parameters", "port"]`. */
  readonly issues: readonly ParameterIssue[];

  /** Creates the error, with `issues` if fields are invalid. */
  constructor(code: MonitorErrorCode, message: string, issues: readonly ParameterIssue[] = []) {
    super(message);
    this.code = code;
    this.issues = issues;
  }
}

/** The error for some invalid fields. */
export function invalid(issues: readonly ParameterIssue[]): MonitorError {
  return new MonitorError("invalid", `${issues.map((issue) => issue.message).join("; ")}.`, issues);
}

/** The error for one field that breaks a rule. */
export function invalidField(name: string, rule: string): MonitorError {
  return invalid([{ path: [name], message: `"${name}" ${rule}` }]);
}
