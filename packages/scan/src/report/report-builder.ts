import type { Finding, Problem, Report } from "@partwise/contracts";

/** The results of some inputs. A `Report` also has this shape. */
export interface Results extends Pick<Report, "problems" | "summary"> {
  readonly findings: Iterable<Finding>;
}

/** Combines results into a report. The order in which they are added makes no difference. */
export class ReportBuilder {
  readonly findings: Finding[] = [];
  readonly problems: Problem[] = [];
  readonly summary = { inputs: 0, parts: 0, bytes: 0, ignored: 0 };

  #suppressed = 0;
  #baselined = 0;
  readonly #seen: Set<string> = new Set();

  add({ findings, problems, summary }: Results): void {
    // A leak that is in many commits is reported only for the first.
    for (const finding of findings) {
      if (finding.commit === undefined || this.#isNew(finding.fingerprint)) this.findings.push(finding);
    }
    // Each input and each process reports the same broken plugin, so keep only the first report.
    for (const problem of problems) {
      if (problem.path.length > 0 || this.#isNew(`${problem.plugin} ${problem.message}`))
        this.problems.push(problem);
    }

    this.summary.inputs += summary.inputs;
    this.summary.parts += summary.parts;
    this.summary.bytes += summary.bytes;
    this.summary.ignored += summary.ignored;
    this.#suppressed += summary.suppressed ?? 0;
    this.#baselined += summary.baselined ?? 0;
  }

  /** Adds problems without counting an input. */
  addProblems(problems: readonly Problem[]): void {
    this.add({ findings: [], problems, summary: { inputs: 0, parts: 0, bytes: 0, ignored: 0 } });
  }

  report(): Report {
    return {
      version: 1,
      findings: this.findings.sort(compareFindings),
      problems: this.problems.sort(compareProblems),
      summary: {
        ...this.summary,
        ...(this.#suppressed > 0 && { suppressed: this.#suppressed }),
        ...(this.#baselined > 0 && { baselined: this.#baselined }),
      },
    };
  }

  #isNew(key: string): boolean {
    return this.#seen.size < this.#seen.add(key).size;
  }
}

/** The report that one scan of all these reports' inputs would have given. */
export function mergeReports(reports: Iterable<Report>): Report {
  const builder = new ReportBuilder();
  for (const report of reports) builder.add(report);
  return builder.report();
}

/** Orders findings by place, and the same way on every machine. */
function compareFindings(a: Finding, b: Finding): number {
  return (
    comparePaths(a.path, b.path) ||
    (a.encodedAt?.line ?? 0) - (b.encodedAt?.line ?? 0) ||
    (a.encodedAt?.column ?? 0) - (b.encodedAt?.column ?? 0) ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0) ||
    comparePaths([a.plugin, a.rule, a.fingerprint], [b.plugin, b.rule, b.fingerprint])
  );
}

/** Orders problems by place. */
function compareProblems(a: Problem, b: Problem): number {
  return (
    comparePaths(a.path, b.path) ||
    comparePaths([a.code, a.plugin ?? "", a.message], [b.code, b.plugin ?? "", b.message])
  );
}

function comparePaths(a: readonly string[], b: readonly string[]): number {
  for (const [index, name] of a.entries()) {
    const other = b[index];
    if (other === undefined) return 1;
    if (name !== other) return name < other ? -1 : 1;
  }
  return a.length - b.length;
}
