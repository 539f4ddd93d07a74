import { isBuiltin } from "node:module";
import { basename, dirname, resolve } from "node:path";
import type { BuildResult, Message, Metafile } from "esbuild";
import type { BundleProblem } from "../bundle-error.js";
import { CHUNK_SCHEME, TREE_SCHEME } from "../format.js";
import { resolvePlugin } from "./resolve-plugin.js";
import type { Source } from "./rewrite-source.js";
import { realName, sourcePlugin } from "./source-plugin.js";
import { toFunctionBody } from "./to-function-body.js";
import { UnitContext, type UnitSource } from "./unit-context.js";

/** A unit's code, entry first, and what was learnt on the way. It has no chunks if it has errors. */
export interface CompiledUnit {
  readonly chunks: readonly string[];
  readonly context: UnitContext;
}

type Built = BuildResult<{ write: false; metafile: true }>;

const ENTRY = "entry.js";

/** Bundles one program with its own dependencies, split wherever it imports lazily. */
export async function compileUnit(source: UnitSource): Promise<CompiledUnit> {
  const context = new UnitContext(source);
  const built = await build(context);
  if (!built || context.errors.length > 0) return { chunks: [], context };

  const { metafile, outputFiles } = built;
  warnOfMissingImports(metafile, context);

  const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  for (const [name, text] of texts) {
    if (name.endsWith(".LEGAL.txt"))
      for (const [comment] of text.matchAll(/\/\*[\s\S]*?\*\/|\/\/.*/g))
        context.legalComments.add(comment.replace(/\n\s+/g, "\n "));
  }

  const order = chunkOrder(metafile);
  const rewriter = {
    isInput: (path: string): boolean => Object.hasOwn(metafile.inputs, path),
    specifier(path: string): string {
      const index = order.findIndex((name) => path === `./${name}`);
      return index === -1 ? path : CHUNK_SCHEME + index;
    },
  };
  const chunks = await Promise.all(order.map((name) => toFunctionBody(texts.get(name) ?? "", rewriter)));
  return { chunks, context };
}

async function build(context: UnitContext): Promise<Built | undefined> {
  const { entry, external } = context.source;
  const sources = new Map<string, Source>();
  const esbuild = await import("esbuild");

  try {
    return await esbuild.build({
      entryPoints: { [basename(ENTRY, ".js")]: entry },
      absWorkingDir: dirname(entry),
      outdir: ".",
      allowOverwrite: true,
      write: false,
      metafile: true,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      target: "node20.19",
      // Names stay, since code reads them from classes and people read them in stack traces.
      minifyWhitespace: true,
      legalComments: "external",
      loader: { ".wasm": "binary" },
      external: [...external],
      logLevel: "silent",
      plugins: [resolvePlugin(context), sourcePlugin(context, sources)],
    });
  } catch (error) {
    const messages: Message[] | undefined = error instanceof Error ? Reflect.get(error, "errors") : undefined;
    if (!messages) throw error;

    context.errors.push(...messages.map((message) => toProblem(message, entry, sources)));
    return undefined;
  }
}

function toProblem(
  { text, location, notes, pluginName }: Message,
  entry: string,
  sources: ReadonlyMap<string, Source>,
): BundleProblem {
  const file = location ? realName(resolve(dirname(entry), location.file)) : entry;
  const line = location
    ? (sources.get(file)?.originalLine(location.line, location.column) ?? location.line)
    : undefined;

  const defaultRemedy = text.startsWith("Could not resolve")
    ? "Install or build it, correct its name, or list it as external."
    : "Correct the file.";
  return { file, line, reason: text, remedy: (pluginName && notes[0]?.text) || defaultRemedy };
}

/** esbuild does not report an unresolved import if the code catches the failure. */
function warnOfMissingImports({ inputs }: Metafile, { source, warnings }: UnitContext): void {
  const isExpectedExternal = (path: string): boolean =>
    isBuiltin(path) ||
    path === "<runtime>" ||
    path.startsWith(TREE_SCHEME) ||
    source.external.some((name) => `${path}/`.startsWith(`${name}/`));

  for (const [input, { imports }] of Object.entries(inputs)) {
    // An unused import in TypeScript is also marked as external.
    const missing = imports.filter(
      ({ external, kind, path }) => external && kind !== "import-statement" && !isExpectedExternal(path),
    );
    for (const { path } of missing) {
      const file = realName(resolve(dirname(source.entry), input));
      warnings.push({
        file,
        reason: `the optional import "${path}" was not found`,
        remedy: "If it is needed, install it and bundle again.",
      });
    }
  }
}

/** Chunks are numbered as they are reached, because esbuild's names for them depend on this machine's paths. */
function chunkOrder({ outputs }: Metafile): string[] {
  const order = new Set([ENTRY]);
  for (const name of order) {
    for (const { path, external } of outputs[name]?.imports ?? []) if (!external) order.add(path);
  }
  return [...order];
}
