import type { CheckResult } from "@partwise/contracts";
import * as z from "zod/mini";

/** A valid result, or else the key that is missing or wrong. The key is empty if there is no result at all. */
type ParsedResult =
  | { readonly result: CheckResult; readonly invalidKey?: undefined }
  | { readonly result?: undefined; readonly invalidKey: string };

const optionalText = z.optional(z.string());

const metricSchema = z.object({
  name: z.string(),
  value: z.number(),
  unit: optionalText,
  warning: optionalText,
  critical: optionalText,
  min: z.optional(z.number()),
  max: z.optional(z.number()),
});

const resultSchema = z.object({
  status: z.enum(["ok", "warning", "critical", "unknown"]),
  message: z.string(),
  details: optionalText,
  metrics: z.optional(z.array(metricSchema)),
});

/** Checks the shape of what a check plugin returned, and passes each of its texts through `mask`. */
export function parseCheckResult(returned: unknown, mask: (text: string) => string): ParsedResult {
  const { data, error } = resultSchema.safeParse(returned);
  if (!data) return { invalidKey: error.issues[0]?.path.join(".") ?? "" };

  const metrics = data.metrics?.map((metric) => ({
    ...metric,
    name: mask(metric.name),
    unit: metric.unit && mask(metric.unit),
    warning: metric.warning && mask(metric.warning),
    critical: metric.critical && mask(metric.critical),
  }));
  const details = data.details && mask(data.details);
  return { result: { status: data.status, message: mask(data.message), details, metrics } };
}
