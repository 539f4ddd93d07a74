import type { Metric } from "@partwise/contracts";
import { parseRange } from "./range.js";

/** What performance data held. */
interface PerformanceData {
  readonly metrics: Metric[];
  /** A line for each item that gave no metric. */
  readonly notes: string[];
}

/** Matches an item, or else any other word. In a quoted label, a quote is written twice. */
const ITEM = /(?:'((?:[^'\n]|''){1,1000})'|([^\s'=]+))=(\S*)|\S+/g;
const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([^\d.+-]*)$/i;

/** Reads items of the form `'label'=value[unit];[warning];[critical];[min];[max]`. */
export function parsePerformanceData(text: string): PerformanceData {
  const metrics: Metric[] = [];
  const notes: string[] = [];

  for (const [item, quoted, bare, fields = ""] of text.matchAll(ITEM)) {
    const name = quoted?.replaceAll("''", "'") ?? bare;
    // Some plugins write a decimal comma whatever the locale.
    const [value, warning, critical, min, max] = fields.replaceAll(",", ".").split(";");
    const quantity = parseQuantity(value);

    if (name === undefined || !quantity) {
      notes.push(value === "U" ? `No value for ${name}.` : `Not performance data: ${item}`);
      continue;
    }

    metrics.push({
      name,
      ...quantity,
      warning: validRange(warning),
      critical: validRange(critical),
      min: parseQuantity(min)?.value,
      max: parseQuantity(max)?.value,
    });
  }
  return { metrics, notes };
}

function parseQuantity(text = ""): Pick<Metric, "value" | "unit"> | undefined {
  const [, digits, unit] = QUANTITY.exec(text) ?? [];
  const value = Number(digits);
  return Number.isFinite(value) ? { value, unit: unit || undefined } : undefined;
}

function validRange(text = ""): string | undefined {
  return parseRange(text) ? text : undefined;
}
