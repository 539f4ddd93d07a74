import type { ParameterIssue } from "@partwise/host";

/** Why the monitor refused or failed. */
export type MonitorErrorCode = "not-found" | "read-only" | "invalid" | "storage";

/** A request that the monitor refuses, or data that it cannot open. */
export class MonitorError extends Error {
  override readonly name = "MonitorError";
  readonly code: MonitorErrorCode;
  /** With `"invalid"`: each wrong field, by its path in the definition, such as `["parameters", "port"]`. */
  readonly issues: readonly ParameterIssue[];

  constructor(code: MonitorErrorCode, message: string, issues: readonly ParameterIssue[] = []) {
    super(message);
    this.code = code;
    this.issues = issues;
  }
}

/** The refusal of some fields. */
export function invalid(issues: readonly ParameterIssue[]): MonitorError {
  return new MonitorError("invalid", `${issues.map((issue) => issue.message).join("; ")}.`, issues);
}

/** The refusal of one field, by the rule that it breaks. */
export function invalidField(name: string, rule: string): MonitorError {
  return invalid([{ path: [name], message: `"${name}" ${rule}` }]);
}
