import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { basename, dirname, extname, join } from "node:path";
import { messageOf } from "@partwise/internal";
import type { Loader, OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { readPackageJson } from "../packages/package-folder.js";
import { NEEDS_REWRITING, rewriteSource, type Source } from "./rewrite-source.js";
import type { UnitContext } from "./unit-context.js";

const INDEX = /^index\.[cm]?[jt]sx?$/;
const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".tsx": "tsx",
  ".jsx": "jsx",
};

/** Rewrites each module as esbuild loads it. `sources` gets those whose lines esbuild may see differently. */
export function sourcePlugin(unit: UnitContext, sources: Map<string, Source>): Plugin {
  async function load(file: string, build: PluginBuild): Promise<OnLoadResult | undefined> {
    const text = readFileSync(file, "utf8").replace(/^\uFEFF/, "");
    const loader = LOADERS[extname(file)] ?? "js";
    if (!NEEDS_REWRITING.test(text)) return { contents: text, loader };

    let source: Source;
    try {
      source = await toJavaScript(file, text, loader, build);
    } catch {
      // esbuild meets the same mistake when it loads the file, and reports it with its place.
      return { contents: text, loader };
    }

    sources.set(file, source);
    try {
      return { contents: rewriteSource(source, unit), loader: "js" };
    } catch (error) {
      const line = error instanceof SyntaxError ? Reflect.get(error, "loc")?.line : undefined;
      unit.errors.push({ file, line, reason: messageOf(error), remedy: "Correct the file." });
      return { contents: "module.exports = {}", loader: "js" };
    }
  }

  return {
    name: "source",
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, ({ path, pluginData }) =>
        load(pluginData ?? path, build),
      );
    },
  };
}

/** esbuild names an index file's variables after its folder. An alias keeps the root's name out of the output. */
export function aliasOf(file: string, { source }: UnitContext): string | undefined {
  if (dirname(file) !== source.root || !INDEX.test(basename(file))) return undefined;

  const isModule = /\.[jt]s$/.test(file) && readPackageJson(source.root).type === "module";
  return join(source.root, `package-${basename(file)}.alias${isModule ? ".mjs" : extname(file)}`);
}

async function toJavaScript(
  file: string,
  text: string,
  loader: Loader,
  { esbuild }: PluginBuild,
): Promise<Source> {
  if (loader === "js") return { file, code: text, originalLine: (line) => line };

  // A build, unlike a transform, reads the tsconfig.json above the file.
  const { outputFiles } = await esbuild.build({
    entryPoints: [file],
    outdir: dirname(file),
    outExtension: { ".js": ".out" },
    write: false,
    sourcemap: "external",
    target: "node20",
    logLevel: "silent",
  });
  const textOf = (ending: string): string =>
    outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
  const map = new SourceMap(JSON.parse(textOf(".map")));

  return {
    file,
    code: textOf(".out"),
    originalLine(line, column) {
      const entry = map.findEntry(line - 1, column);
      return "originalLine" in entry ? entry.originalLine + 1 : line;
    },
  };
}

/** Undoes {@link aliasOf}. */
export function realName(path: string): string {
  return path.replace(/package-(index\.\w+)\.alias\.\w+$/, "$1");
}
