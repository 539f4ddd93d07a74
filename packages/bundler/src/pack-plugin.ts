import { statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { BundleResult } from "./bundle.js";
import { BundleError, type BundleProblem } from "./bundle-error.js";
import { compileUnit } from "./compile/compile-unit.js";
import { resolvePlugin } from "./compile/resolve-plugin.js";
import { realName, sourcePlugin } from "./compile/source-plugin.js";
import { UnitContext, type UnitSource } from "./compile/unit-context.js";
import { LOADER } from "./format.js";
import { collectNotices } from "./packages/collect-notices.js";
import { PACKED_MARK, requirePackage } from "./packages/read-package.js";
import type { HashedTree } from "./payload.js";
import { writeAtomically } from "./write/write-atomically.js";

/** Which plugin to pack, and where to. Relative paths start from the working directory. */
export interface PackPluginOptions {
  /** The folder of a built plugin package. */
  readonly plugin: string;
  /** The file to write. Its name must end in `.mjs`. */
  readonly output: string;
}

/** Replaces the loader that rewritten modules expect. Every module gets this one file's `import.meta`. */
const PRELUDE = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
const ${LOADER} = { meta: () => import.meta };`;

/** esbuild puts a module's path in a comment above it, and in the name of the function that wraps it. */
const MODULE_PATH = /(?<=^\/\/ ).+$|(?<=^ {2}(?:async )?").+(?="\()/gm;

const ALTERNATIVES = 'ship the plugin as a package, or embed it with "partwise bundle --plugin".';

/**
 * Writes a plugin package, with its dependencies, notices and manifest, as one file for a plugins folder.
 *
 * @throws {@link BundleError} with everything that cannot be in that file.
 */
export async function packPlugin(options: PackPluginOptions): Promise<BundleResult> {
  const output = resolve(options.output);
  if (!output.endsWith(".mjs")) {
    const reason = "a host would not take it for a packed plugin";
    throw new BundleError([{ file: output, reason, remedy: 'End its name in ".mjs".' }]);
  }

  const { name, version, root, isPreset, build } = requirePackage(resolve(options.plugin));
  if (isPreset || !build) {
    const reason = "it is a preset, and a packed plugin cannot hold the packages that it brings";
    throw new BundleError([{ file: root, reason, remedy: `Pack each of them, or ${ALTERNATIVES}` }]);
  }

  const { plugins, entry, manifest } = build;
  const source = { entry, root, directory: name, pluginFolders: [], external: [] };

  // Compiling it as for a bundle finds every fault, and every file that a bundle would unpack.
  const { context } = await compileUnit(source);
  const errors = [...context.errors, ...[...context.trees.values()].flatMap(unpackingProblems)];
  if (errors.length > 0) throw new BundleError(errors);

  const text = [
    PACKED_MARK + toOneLine({ version: 1, package: { name, version }, plugins }),
    `/*!\n${collectNotices(context.inputs, context.legalComments).replaceAll("*/", "* /")}\n*/`,
    await toOneModule(source),
  ].join("\n");

  const inputs = [...context.inputs, manifest, join(root, "package.json")];
  await writeAtomically(output, inputs, (temporaryFile) => writeFile(temporaryFile, text));
  return { output, bytes: statSync(output).size, plugins: [name], warnings: context.warnings };
}

/** A packed plugin has nowhere to unpack files to. */
function unpackingProblems({ files }: HashedTree): BundleProblem[] {
  const addons = files.filter(({ path }) => path.endsWith(".node"));
  if (addons.length > 0) {
    const reason = "a native addon cannot be in a packed plugin";
    return addons.map(({ source }) => ({ file: source, reason, remedy: `Instead, ${ALTERNATIVES}` }));
  }

  // A whole package is embedded only for an addon, and an addon for another platform is already reported.
  if (files.some(({ path }) => path.startsWith("node_modules/"))) return [];

  return files.map(({ source }) => ({
    file: source,
    reason: "it is read at run time, so it cannot be in a packed plugin",
    remedy: `Import it, so that the build takes it in; or ${ALTERNATIVES}`,
  }));
}

/** JSON does not escape two characters that would end a JavaScript comment. */
function toOneLine(value: unknown): string {
  return JSON.stringify(value).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

async function toOneModule(source: UnitSource): Promise<string> {
  const unit = new UnitContext(source);
  const folder = dirname(source.entry);
  const esbuild = await import("esbuild");

  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [source.entry],
    absWorkingDir: folder,
    write: false,
    metafile: true,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    banner: { js: PRELUDE },
    legalComments: "none",
    loader: { ".wasm": "binary" },
    logLevel: "silent",
    plugins: [resolvePlugin(unit), sourcePlugin(unit, new Map())],
  });

  // The paths would reveal this machine's layout, and depend on its package manager.
  const text = outputFiles.map((file) => file.text).join("");
  return text.replace(MODULE_PATH, (path) =>
    Object.hasOwn(metafile.inputs, path) ? unit.locate(realName(resolve(folder, path))) : path,
  );
}
