// Runs in a process of its own, because tsup takes settings from the working directory and prints as it fails.
import { existsSync } from "node:fs";
import { printable } from "@partwise/contracts";
import { build } from "tsup";
import { readProject } from "../plugin-project.js";
import type { ChildError } from "./run-child.js";

/** What this program sends to its parent. Paths start at the project's folder. */
export interface BundleSummary {
  /** Every file that was read. */
  readonly inputs: readonly string[];
  /** Those of which some code is in the bundle. */
  readonly included: readonly string[];
  readonly warnings: readonly string[];
}

interface Message {
  readonly text: string;
  readonly location: { file: string; line: number; column: number } | null;
}

/** Bundled CommonJS libraries call `require`, which an ES module lacks. */
const REQUIRE =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

async function bundle(outDir: string): Promise<BundleSummary> {
  const { source, packageJson } = readProject(".");
  let bundled: BundleSummary = { inputs: [], included: [], warnings: [] };

  await build({
    config: false,
    entry: { index: source },
    outDir,
    outExtension: () => ({ js: ".js" }),
    format: "esm",
    target: "node20",
    splitting: true,
    sourcemap: true,
    silent: true,
    removeNodeProtocol: false,
    // tsup would also leave out peers, and a plugin must load where the contracts are not installed.
    noExternal: [/./],
    banner: { js: REQUIRE },
    define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename" },
    loader: { ".wasm": "binary", ".bin": "binary", ".html": "text", ".md": "text", ".svg": "text" },
    esbuildOptions(options) {
      options.sourcesContent = false;
      options.external = Object.keys({ ...packageJson.dependencies, ...packageJson.optionalDependencies });
    },
    esbuildPlugins: [
      {
        name: "note-inputs",
        setup: (bundler) =>
          bundler.onEnd(({ metafile, warnings }) => {
            const contributions = Object.values(metafile?.outputs ?? {}).flatMap(({ inputs }) =>
              Object.entries(inputs),
            );
            bundled = {
              inputs: Object.keys(metafile?.inputs ?? {}).filter(existsSync),
              included: contributions
                .flatMap(([file, contribution]) => (contribution.bytesInOutput > 0 ? file : []))
                .filter(existsSync),
              warnings: warnings.map(locate),
            };
          }),
      },
    ],
  });
  return bundled;
}

function locate({ text, location }: Message): string {
  return printable(location ? `${location.file}:${location.line}:${location.column + 1}: ${text}` : text);
}

function explain(error: Error & { errors?: Message[] }): ChildError {
  const lines = error.errors?.map(locate) ?? [printable(error.message)];
  return { error: ["the build failed.", ...lines].join("\n  ") };
}

const reply = await bundle(process.argv[2] ?? "").catch(explain);
process.send?.(reply, () => process.exit());
