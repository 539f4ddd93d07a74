import { defineExtensionPoint, type IExtensionPoint } from "../core/extension-point.js";
import { definePlugin, type IPlugin, type PluginDefinition } from "../core/plugin.js";
import type { Requirements } from "../core/requirements.js";

/** Nagios's four states. `"unknown"` means that the check itself could not tell. */
export type CheckStatus = "ok" | "warning" | "critical" | "unknown";

/** One measured number. */
export interface Metric {
  /** What was measured, such as `"time"`. Keep it the same from run to run. */
  readonly name: string;
  /** A finite number. */
  readonly value: number;
  /** Such as `"ms"`, `"%"` or `"B"`. */
  readonly unit?: string | undefined;
  /** The warning threshold, as a Nagios range: `"10"`, `"5:"`, `"@1:2"`. */
  readonly warning?: string | undefined;
  /** The critical threshold, in the same form. */
  readonly critical?: string | undefined;
  /** The least that it can be. */
  readonly min?: number | undefined;
  /** The most that it can be. */
  readonly max?: number | undefined;
}

/** The outcome of one run of a check. */
export interface CheckResult {
  /** The verdict. */
  readonly status: CheckStatus;
  /** One line. */
  readonly message: string;
  /** Any further lines. */
  readonly details?: string | undefined;
  /** What was measured on the way. */
  readonly metrics?: readonly Metric[] | undefined;
}

/** Looks at one thing, which its parameters name. Runs of one instance never overlap. */
export interface ICheck {
  /** A thing that is down is a `"critical"` result. A throw or a timeout counts as `"unknown"`. */
  execute(): Promise<CheckResult>;
}

/** The extension point of {@link ICheck}. */
export const checkPoint: IExtensionPoint<ICheck, undefined> = defineExtensionPoint({
  id: "partwise.check",
  version: 1,
});

/** Makes a check plugin. Its form is built from `parameters`, so give each a `title` and a `description`. */
export function defineCheck<Parameters, Requires extends Requirements = Record<never, never>>(
  check: PluginDefinition<ICheck, Parameters, Requires>,
): IPlugin<ICheck, Parameters, Requires> {
  return definePlugin({ ...check, point: checkPoint });
}
