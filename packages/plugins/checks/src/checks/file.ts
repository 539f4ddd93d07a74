import type { Stats } from "node:fs";
import { stat } from "node:fs/promises";
import { type CheckResult, defineCheck, type ICheck, type IPlugin } from "@partwise/contracts";
import * as z from "zod";
import { applyThresholds } from "../apply-thresholds.js";
import { systemText, thresholdField, timeoutField } from "../fields.js";
import { isMissing, pathFailure } from "../file-system.js";
import { timedCheck } from "../timed-check.js";

const parameters = z.object({
  path: systemText().min(1).meta({ title: "Path", description: "The file or folder; links are followed" }),
  exists: z.boolean().default(true).meta({ title: "Must exist", description: "If off, it must be absent" }),
  warningAge: thresholdField("Warning", "time since the last change", "s"),
  criticalAge: thresholdField("Critical", "time since the last change", "s"),
  warningSize: thresholdField("Warning", "size", "B"),
  criticalSize: thresholdField("Critical", "size", "B"),
  timeout: timeoutField(),
});

/** Looks at a file, without reading it. */
export const file: IPlugin<ICheck> = defineCheck({
  id: "file",
  description: "Checks that a file exists, and its age and size",
  permissions: { read: ["/"] },
  parameters,

  create: (context) =>
    timedCheck(context, context.parameters.path, () => inspect(context.parameters), "unknown"),
});

async function inspect(given: z.output<typeof parameters>): Promise<CheckResult> {
  const { path, exists } = given;
  let stats: Stats;

  try {
    stats = await stat(path);
  } catch (error) {
    if (!isMissing(error)) return pathFailure(path, error);
    return { status: exists ? "critical" : "ok", message: `${path} does not exist` };
  }
  if (!exists) return { status: "critical", message: `${path} exists, and should not` };

  // A file server's clock may be ahead, and a negative age would cross a threshold such as 60.
  const age = Math.max(0, Math.floor((Date.now() - stats.mtimeMs) / 1000));
  return applyThresholds(`${path}: ${stats.size} bytes, changed ${age} s ago`, [
    { name: "age", value: age, unit: "s", warning: given.warningAge, critical: given.criticalAge, min: 0 },
    {
      name: "size",
      value: stats.size,
      unit: "B",
      warning: given.warningSize,
      critical: given.criticalSize,
      min: 0,
    },
  ]);
}
