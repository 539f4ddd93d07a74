import { type Problem, printable } from "@partwise/contracts";
import type { PluginError } from "@partwise/host";

const UNITS = ["B", "kB", "MB", "GB", "TB"];

/** A size for people: `"1.2 MB"`. */
export function formatSize(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}

/** Indented JSON with terminal control characters escaped. */
export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).split("\n").map(printable).join("\n")}\n`;
}

/** Rows of untrusted text in aligned columns. */
export function formatTable(rows: readonly (readonly string[])[], indent = ""): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }

  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  "));
  return lines.map((line) => `${indent}${line.trimEnd()}\n`).join("");
}

/** A list of problems under a heading, or nothing. */
export function formatProblems(problems: readonly Problem[]): string {
  const lines = problems.map(({ code, path, plugin, message }) => {
    const subject = path.length > 0 ? path.join(" › ") : plugin;
    return `  ${printable(`${subject}: ${message} [${code}]`)}\n`;
  });
  return lines.length > 0 ? `\nProblems:\n${lines.join("")}` : "";
}

/** Converts a plugin's error to the problem that reports and JSON output show. */
export function pluginProblem(error: PluginError): Problem & { stage: string } {
  const { code, stage, plugin, reason, hint } = error;
  return { code, stage, path: [], plugin, message: `${reason.replace(/\.$/, "")}. ${hint}` };
}
