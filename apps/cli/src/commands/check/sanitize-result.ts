import type { CheckResult } from "@partwise/contracts";
import { maskSecrets } from "@partwise/host";
import { parseCheckResult } from "@partwise/internal/check-result";

/** Checks the shape of what a plugin returned, and masks its secret parameters in all of the text. */
export function sanitizeResult(id: string, returned: unknown, secrets: readonly unknown[]): CheckResult {
  const { result, invalidKey } = parseCheckResult(returned, (text) => maskSecrets(text, secrets.map(String)));
  if (result) return result;

  const problem = invalidKey ? `a result with a bad "${invalidKey}"` : "no result";
  return { status: "unknown", message: `${id}: the plugin returned ${problem}. Tell its author.` };
}
