import { printable } from "@partwise/contracts";
import { type ListedPart, listParts } from "@partwise/scan";
import { EXIT } from "../../exit-codes.js";
import type { HostFlags } from "../../host/host-options.js";
import { withHost } from "../../host/with-host.js";
import { toInputs } from "../../scanning/to-inputs.js";
import { formatJson, formatProblems, formatSize } from "../../terminal/format.js";
import { writeResult } from "../../terminal/output.js";

/** The flags of `partwise parts`. */
interface PartsFlags extends HostFlags {
  readonly format: "pretty" | "json";
  readonly text?: boolean;
  readonly ignore: boolean;
}

/** `partwise parts` */
export async function partsCommand(paths: readonly string[], flags: PartsFlags): Promise<number> {
  const inputs = toInputs(paths);
  const list = await withHost(flags, ({ host, config }) =>
    listParts(host, inputs, {
      text: flags.text,
      ignore: flags.ignore && config?.scan?.ignore,
      limits: config?.scan?.limits,
      use: ["secrets"],
      maskWith: "secrets",
    }),
  );

  writeResult(
    flags.format === "json" ? formatJson(list) : formatTree(list.parts) + formatProblems(list.problems),
  );
  return list.problems.length > 0 ? EXIT.incomplete : EXIT.clean;
}

/** Drawn from the last line up, since a branch's shape depends on whether siblings follow. */
function formatTree(parts: readonly ListedPart[]): string {
  const hasSiblingBelow: boolean[] = [];
  const entries: string[] = [];
  let depthBelow = 0;

  for (const { path, mediaType, size, text } of parts.toReversed()) {
    const depth = path.length - 1;
    const indents = path.slice(1).map((_, level): string => (hasSiblingBelow[level + 1] ? "│  " : "   "));
    const branch =
      depth === 0 ? "" : indents.slice(0, -1).join("") + (hasSiblingBelow[depth] ? "├─ " : "└─ ");
    const heading = `${branch}${printable(`${path.at(-1)}  (${mediaType}, ${formatSize(size)})`)}\n`;

    entries.push(heading + formatText(text, indents.join("") + (depthBelow > depth ? "│ " : "  ")));
    hasSiblingBelow.length = depth;
    hasSiblingBelow[depth] = true;
    depthBelow = depth;
  }
  return entries.reverse().join("");
}

function formatText(text: string | undefined, indent: string): string {
  const lines = text ? text.trimEnd().split(/\r\n?|\n/) : [];
  return lines.map((line) => `${indent}> ${printable(line.replaceAll("\t", "  "))}\n`).join("");
}
