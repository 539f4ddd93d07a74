import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { publicPackages } from "./public-packages.js";

const COMPILER_OPTIONS = {
  target: "ES2023",
  lib: ["ES2024", "ESNext.Disposable"],
  module: "ESNext",
  moduleResolution: "Bundler",
  types: ["node"],
  strict: true,
  skipLibCheck: true,
};

/** Runs API Extractor on each built library entry. Gives a map from a report's file name to its text. */
export function apiReports() {
  const entries = publicPackages().flatMap(libraryEntries);
  const output = mkdtempSync(join(tmpdir(), "partwise-api-"));
  let compilerState;

  try {
    return new Map(
      entries.map((entry) => {
        const config = extractorConfig(entry, output);

        // One compiler for all entries: starting it is most of the work.
        compilerState ??= CompilerState.create(config, {
          additionalEntryPoints: entries.map(({ types }) => types),
        });
        extract(config, compilerState);

        return [entry.report, readFileSync(join(output, entry.report), "utf8")];
      }),
    );
  } finally {
    rmSync(output, { recursive: true, force: true });
  }
}

function libraryEntries({ folder, manifest }) {
  // A plugin is described by its manifest. Its declarations say only that it is one.
  if (manifest.partwise) return [];

  // Each subpath of contracts is a part of its root, whose report covers them all.
  const isCovered = (subpath) => manifest.name === "@partwise/contracts" && subpath !== ".";

  return Object.entries(manifest.exports ?? {})
    .map(([subpath, target]) => [subpath, target.import ?? target])
    .filter(([subpath, target]) => target.types && !isCovered(subpath))
    .map(([subpath, target]) => ({
      folder,
      types: join(folder, target.types),
      report: `${basename(manifest.name)}${subpath.slice(1).replaceAll("/", "-")}.api.md`,
    }));
}

function extractorConfig({ folder, types, report }, output) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions: COMPILER_OPTIONS, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: output,
        reportTempFolder: join(output, "temp"),
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        // As a warning in the report, it is found by `reportProblems`.
        extractorMessageReporting: {
          "ae-forgotten-export": { logLevel: "warning", addToApiReportFile: true },
        },
      },
    },
  });
}

function extract(config, compilerState) {
  const errors = [];

  Extractor.invoke(config, {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      if (message.logLevel === "error") errors.push(message.formatMessageWithLocation(config.projectFolder));
      message.handled = true;
    },
  });

  if (errors.length > 0)
    throw new Error(`API Extractor failed in ${config.projectFolder}:\n${errors.join("\n")}`);
}
