import { type CheckResult, type Metric, printable } from "@partwise/contracts";
import { formatJson } from "../../terminal/format.js";
import type { CheckFormat } from "./parse-check-flags.js";

/** A result as one line for Nagios, or as JSON. */
export function formatResult(
  { status, message, details, metrics = [] }: CheckResult,
  format: CheckFormat,
): string {
  if (format === "json") {
    const withUnits = metrics.map((metric) => ({ ...metric, unit: metric.unit ?? "" }));
    return formatJson({ version: 1, status, message, details, metrics: withUnits });
  }

  const data = metrics.length > 0 ? ` | ${metrics.map(formatMetric).join(" ")}` : "";
  return `${status.toUpperCase()} - ${safeText(message)}${data}\n`;
}

/** In Nagios output, "|" starts the performance data, so it is replaced with "¦". */
function safeText(text: string): string {
  return printable(text).replaceAll("|", "¦");
}

function formatMetric({ name, value, unit = "", warning, critical, min, max }: Metric): string {
  const label = safeText(name).replaceAll("=", "_");
  const quoted = /^[\w./-]+$/.test(label) ? label : `'${label.replaceAll("'", "''")}'`;

  const fields = [
    formatNumber(value) + unit.replace(/[^\p{L}%/]/gu, ""),
    formatRange(warning),
    formatRange(critical),
    formatNumber(min),
    formatNumber(max),
  ];
  return `${quoted}=${fields.join(";").replace(/;+$/, "")}`;
}

function formatRange(range = ""): string {
  return /^[\d@~:.+e-]+$/i.test(range) ? range : "";
}

/** Nagios performance data does not allow exponents. */
function formatNumber(value: number | undefined): string {
  if (value === undefined) return "";

  const text = String(value);
  if (!text.includes("e")) return text;
  return value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 17 });
}
