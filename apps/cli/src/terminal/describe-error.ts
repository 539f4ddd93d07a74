import { printable } from "@partwise/contracts";
import { EXIT } from "../exit-codes.js";
import { UsageError } from "../usage-error.js";

/** The codes of errors that are caused by the user's arguments or files. */
const USAGE_ERROR_CODES = [
  "plugin-not-found",
  "package-not-found",
  "invalid-parameters",
  "no-repository",
  "invalid-queue-request",
  "invalid-spec",
  "invalid-package",
  "invalid-lock-file",
  "consent-refused",
  "integrity-mismatch",
  "not-installed",
];

/** Gives the text and exit code for an error, with no stack trace unless `PARTWISE_DEBUG` is set. */
export function describeError(error: unknown): { text: string; exitCode: number } {
  if (error instanceof UsageError)
    return { text: error.lines.map(printable).join("\n"), exitCode: EXIT.usage };

  const {
    message = error,
    code,
    stage,
    stack = "",
  }: { message?: unknown; code?: string; stage?: string; stack?: string } = Object(error);
  const lines = process.env.PARTWISE_DEBUG && stack ? stack.split("\n") : [String(message)];

  // Naming a plugin whose package cannot be read is like naming one that is not there.
  const isUsage = stage === "discover" || USAGE_ERROR_CODES.includes(code ?? "");
  return { text: lines.map(printable).join("\n"), exitCode: isUsage ? EXIT.usage : EXIT.incomplete };
}
