import { type ParameterIssue, PluginError } from "@partwise/host";
import { MonitorError } from "@partwise/monitor";

const STATUSES = {
  "bad-request": 400,
  unauthorized: 401,
  forbidden: 403,
  "not-found": 404,
  "read-only": 409,
  "too-large": 413,
  "not-json": 415,
  invalid: 422,
  internal: 500,
  storage: 503,
  busy: 503,
} as const;

type Code = keyof typeof STATUSES;

/** An error that is safe to show to the client. */
export class HttpError extends Error {
  override readonly name = "HttpError";
  readonly code: Code;
  readonly status: (typeof STATUSES)[Code];
  readonly issues: readonly ParameterIssue[];

  constructor(code: Code, message: string, issues: readonly ParameterIssue[] = []) {
    super(message);
    this.code = code;
    this.status = STATUSES[code];
    this.issues = issues;
  }
}

/** The error to send to the client. An unexpected error's details are hidden. */
export function toHttpError(error: Error): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof MonitorError) return new HttpError(error.code, error.message, error.issues);
  if (error instanceof PluginError)
    return new HttpError(error.code === "plugin-not-found" ? "not-found" : "invalid", error.message);

  return new HttpError("internal", "The request failed. See the monitor's log.");
}
