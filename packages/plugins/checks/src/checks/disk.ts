import { statfs } from "node:fs/promises";
import { type CheckResult, defineCheck, type ICheck, type IPlugin } from "@partwise/contracts";
import * as z from "zod";
import { applyThresholds, round } from "../apply-thresholds.js";
import { systemText, thresholdField, timeoutField } from "../fields.js";
import { isMissing, pathFailure } from "../file-system.js";
import { timedCheck } from "../timed-check.js";

const MEGABYTE = 1_000_000;

const parameters = z.object({
  path: systemText()
    .min(1)
    .default("/")
    .meta({ title: "Path", description: "Any file or folder on the disk" }),
  warning: thresholdField("Warning", "used space", "%", "80"),
  critical: thresholdField("Critical", "used space", "%", "90"),
  warningFree: thresholdField("Warning", "free space", "MB"),
  criticalFree: thresholdField("Critical", "free space", "MB"),
  timeout: timeoutField(),
});

/** Measures the file system that holds a path. */
export const disk: IPlugin<ICheck> = defineCheck({
  id: "disk",
  description: "Checks how full a disk is",
  permissions: { read: ["/"] },
  parameters,

  create(context) {
    const { path } = context.parameters;
    const explain = (error: unknown): CheckResult =>
      isMissing(error) ? { status: "critical", message: `${path} does not exist` } : pathFailure(path, error);

    return timedCheck(context, path, () => measure(context.parameters).catch(explain), "unknown");
  },
});

async function measure(given: z.output<typeof parameters>): Promise<CheckResult> {
  const { path, warning, critical, warningFree, criticalFree } = given;
  const { blocks, bfree, bavail, bsize } = await statfs(path);

  // As in df, the blocks that are reserved for root count as neither used nor free.
  const usable = blocks - bfree + bavail;
  if (usable === 0)
    return { status: "unknown", message: `${path} is on a file system with no size. Name another.` };

  const used = round((100 * (blocks - bfree)) / usable);
  const free = round((bavail * bsize) / MEGABYTE);
  const size = round((usable * bsize) / MEGABYTE);

  return applyThresholds(`${path}: ${used.toFixed(1)}% used, ${Math.floor(free)} MB free`, [
    { name: "used", value: used, unit: "%", warning, critical, min: 0, max: 100 },
    {
      name: "free",
      value: free,
      unit: "MB",
      warning: warningFree,
      critical: criticalFree,
      min: 0,
      max: size,
    },
  ]);
}
