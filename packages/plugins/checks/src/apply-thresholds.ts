import type { CheckResult, Metric } from "@partwise/contracts";
import { alerts } from "./nagios/range.js";

/** Compares metrics with their thresholds. The worst decides, and the message says which were crossed. */
export function applyThresholds(message: string, metrics: readonly Metric[]): CheckResult {
  for (const status of ["critical", "warning"] as const) {
    const crossed = metrics
      .filter((metric) => alerts(metric[status], metric.value))
      .map((metric) => `${metric.name} crosses the ${status} threshold ${metric[status]}`);
    if (crossed.length > 0) return { status, message: `${message} (${crossed.join(", ")})`, metrics };
  }
  return { status: "ok", message, metrics };
}

/** Keeps three decimal places, which is all that a message or a chart has use for. */
export function round(value: number): number {
  return Math.round(value * 1000) / 1000;
}

/** The `time` metric of something that began at a reading of `performance.now()`. */
export function timeSince(
  start: number,
  { warning, critical }: Pick<Metric, "warning" | "critical">,
): Metric {
  return { name: "time", value: round(performance.now() - start), unit: "ms", warning, critical, min: 0 };
}
