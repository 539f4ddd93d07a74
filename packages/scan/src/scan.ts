import type { Report } from "@partwise/contracts";
import type { Host } from "@partwise/host";
import { NameMasker } from "./findings/name-masker.js";
import { FileFinder } from "./inputs/file-finder.js";
import type { FileInput, ScanInput, ScanOptions } from "./options/scan-options.js";
import { PooledScan } from "./pool/pooled-scan.js";
import { ReportBuilder } from "./report/report-builder.js";
import { scanInThisProcess } from "./walk/file-runner.js";
import type { Session } from "./walk/input-walk.js";
import { openSession } from "./walk/open-session.js";
import { scanContent, scanProvider } from "./walk/scan-input.js";

/**
 * Opens the inputs with the host's extractors, and gives every part to the scanners that accept it. Whatever
 * could not be read is a problem in the report. It throws only for a wrong request, such as an unknown scanner
 * or invalid parameters, and when it is aborted.
 */
export function scan(host: Host, inputs: readonly ScanInput[], options: ScanOptions = {}): Promise<Report> {
  return runScan(host, inputs, options);
}

/** Walks the inputs with the host's plugins. It implements both `scan` and `listParts`. */
export async function runScan(
  host: Host,
  inputs: readonly ScanInput[],
  options: ScanOptions,
  observe?: Session["observe"],
): Promise<Report> {
  const { pool, ignore = true } = options;
  const builder = new ReportBuilder();

  function showProgress(current: string): void {
    const { inputs, bytes } = builder.summary;
    options.onProgress?.({ inputs, bytes, findings: builder.findings.length, current });
  }

  const session = { ...openSession(host, options, showProgress), observe };
  builder.addProblems(session.router.problems);

  function* files(): Generator<FileInput> {
    const paths = inputs.filter((input) => typeof input === "string");
    yield* new FileFinder(paths, session.cwd, ignore, builder).files();
    yield* inputs.filter((input) => typeof input !== "string" && "location" in input);
  }

  try {
    if (pool && !observe) await new PooledScan(session, files(), builder, { ...options, pool }).run();
    else await scanInThisProcess(session, files(), builder);

    for (const input of inputs.filter((other) => typeof other !== "string")) {
      if ("parts" in input) builder.add(await scanProvider(session, input));
      else if ("content" in input) builder.add(await scanContent(session, input));
      else if ("git" in input)
        await (await import("./git/scan-git.js")).scanGit(session, input, ignore, builder);
    }
  } finally {
    builder.addProblems(await session.router.dispose());
  }

  options.signal?.throwIfAborted();

  const report = builder.report();
  const masker = new NameMasker(host, options.maskWith);
  return {
    ...report,
    findings: await masker.maskAll(report.findings),
    problems: await masker.maskAll(report.problems),
  };
}
