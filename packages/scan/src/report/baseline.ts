import { readFile } from "node:fs/promises";
import type { Report } from "@partwise/contracts";
import * as z from "zod/mini";
import { toUtf8 } from "../encoding/to-utf8.js";

/** Findings that are known and accepted. A JSON report is also a valid baseline. */
export interface Baseline {
  /** The version of this format. */
  readonly version: 1;
  /** The accepted findings, which are compared by fingerprint only. */
  readonly findings: readonly {
    /** The fingerprint of the finding. */
    readonly fingerprint: string;
    /** The rule of the finding, for people who read the file. */
    readonly rule?: string;
    /** The path of the finding, for people who read the file. */
    readonly path?: readonly string[];
  }[];
}

const schema = z.object({ version: z.literal(1), findings: z.array(z.object({ fingerprint: z.string() })) });

/** The baseline that accepts all of a report's findings. It holds no excerpt and no line number. */
export function createBaseline({ findings }: Report): Baseline {
  return {
    version: 1,
    findings: findings.map(({ fingerprint, rule, path }) => ({ fingerprint, rule, path })),
  };
}

/** The report without the findings that a baseline holds. They are counted in its summary. */
export function applyBaseline(report: Report, baseline: Baseline): Report {
  const known = new Set(baseline.findings.map(({ fingerprint }) => fingerprint));
  const findings = report.findings.filter(({ fingerprint }) => !known.has(fingerprint));

  const baselined = report.findings.length - findings.length;
  return baselined === 0 ? report : { ...report, findings, summary: { ...report.summary, baselined } };
}

/** Reads a baseline file. The error says what is wrong with it, and quotes none of it. */
export async function readBaseline(file: string): Promise<Baseline> {
  const text = String(await toUtf8(await readFile(file)));

  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new Error(/^<{7} /m.test(text) ? "it holds a merge conflict" : "it is not valid JSON");
  }

  const { version }: { version?: unknown } = Object(data);
  if (typeof version === "number" && version > 1)
    throw new Error(`its format version is ${version}, and this release reads 1`);

  const parsed = schema.safeParse(data);
  if (!parsed.success)
    throw new Error('it needs "version": 1, and "findings" that each have a "fingerprint"');
  return parsed.data;
}
