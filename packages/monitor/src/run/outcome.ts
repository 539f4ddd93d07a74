import type { Metric } from "@partwise/contracts";
import { PluginError } from "@partwise/host";
import { messageOf } from "@partwise/internal";
import { parseCheckResult } from "@partwise/internal/check-result";
import type { Outcome } from "../services/next-state.js";

const MAX_MESSAGE = 1000;
const MAX_DETAILS = 8000;
const MAX_METRICS = 200;
const MAX_LABEL = 200;

/** Validates what a plugin returned, limits its size and masks its secrets. */
export function outcomeOfResult(returned: unknown, mask: (text: string) => string): Outcome {
  const { result, invalidKey } = parseCheckResult(returned, mask);
  if (!result) {
    const message = `"${invalidKey || "status"}" is missing or not valid in the plugin's result. Tell its author.`;
    return { status: "unknown", message, fault: message };
  }

  const count = result.metrics?.length ?? 0;
  const note = count > MAX_METRICS ? ` (kept the first ${MAX_METRICS} of ${count} metrics)` : "";
  return {
    status: result.status,
    message: shorten(result.message, MAX_MESSAGE) + note,
    details: result.details && shorten(result.details, MAX_DETAILS),
    metrics: result.metrics?.slice(0, MAX_METRICS).map(shortenLabels),
  };
}

/** The outcome of a run that threw. A failed call may be temporary; any other failure is a `fault`. */
export function outcomeOfError(error: unknown, mask: (text: string) => string): Outcome {
  const message = shorten(mask(messageOf(error)), MAX_MESSAGE);
  const isTemporary = error instanceof PluginError && error.stage === "call";

  return { status: "unknown", message, fault: isTemporary ? undefined : message };
}

function shortenLabels(metric: Metric): Metric {
  return {
    ...metric,
    name: shorten(metric.name, MAX_LABEL),
    unit: metric.unit && shorten(metric.unit, MAX_LABEL),
    warning: metric.warning && shorten(metric.warning, MAX_LABEL),
    critical: metric.critical && shorten(metric.critical, MAX_LABEL),
  };
}

function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}
