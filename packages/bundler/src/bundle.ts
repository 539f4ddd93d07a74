import { existsSync, realpathSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, extname, join, resolve } from "node:path";
import { isInside } from "@partwise/internal";
import { BundleError, type BundleProblem } from "./bundle-error.js";
import { type CompiledUnit, compileUnit } from "./compile/compile-unit.js";
import type { Contents, Header, Unit } from "./format.js";
import { collectNotices } from "./packages/collect-notices.js";
import { findPlugins } from "./packages/find-plugins.js";
import { packageOf, readPackageJson } from "./packages/package-folder.js";
import { warnOfPlainFiles } from "./packages/warn-of-plain-files.js";
import { Payload } from "./payload.js";
import { renderLoader, renderScript } from "./write/render-loader.js";
import { writeAtomically } from "./write/write-atomically.js";
import { writeExecutable } from "./write/write-executable.js";

/** What to bundle, and where to. Relative paths start from the working directory. */
export interface BundleOptions {
  /** The application's main module, in JavaScript or TypeScript. */
  readonly entry: string;
  /** Plugin folders, presets or packed files to embed, beyond the application's own. */
  readonly plugins?: readonly string[] | undefined;
  /** The file to write. A script's name should end in `.cjs`. */
  readonly output: string;
  /** Whether to write a program that needs no Node. */
  readonly executable?: boolean | undefined;
  /** Packages to leave out. If one is imported at run time, it is looked for from the bundle's folder. */
  readonly external?: readonly string[] | undefined;
}

/** What was written. */
export interface BundleResult {
  /** The file's absolute path. */
  readonly output: string;
  /** The file's size. */
  readonly bytes: number;
  /** The names of the embedded plugin packages. */
  readonly plugins: readonly string[];
  /** What did not stop the bundle, but may fail when it runs. */
  readonly warnings: readonly BundleProblem[];
}

/**
 * Writes an application, its plugins and all that they need as one file.
 *
 * @throws {@link BundleError} with everything that cannot be embedded.
 */
export async function bundle(options: BundleOptions): Promise<BundleResult> {
  const { executable: isExecutable = false, external = [] } = options;
  const output = resolve(options.output);
  const entry = findEntry(options.entry);
  if (isExecutable) checkRunsOnNode(output);
  else checkScriptName(output);

  const root = packageOf(entry);
  const errors: BundleProblem[] = [];
  const candidates = [...new Set([join(dirname(entry), "plugins"), join(root, "plugins")])];
  const own = { root, pluginFolders: candidates, external };
  const { packages, presetFolders } = findPlugins(own, options.plugins ?? [], errors);
  const places = packages.flatMap(({ info }) => [info, ...info.presets]);
  const pluginFolders = candidates.filter(
    (folder) =>
      !existsSync(folder) || places.some(({ directory }) => isInside(folder, join(root, directory))),
  );

  const units: CompiledUnit[] = [];
  const payload = new Payload();
  async function embed(
    source: { entry: string; root: string },
    directory: string,
    folders: string[] = [],
  ): Promise<Unit> {
    const unit = await compileUnit({
      entry: source.entry,
      root: source.root,
      directory,
      pluginFolders: folders,
      external,
    });
    units.push(unit);
    return store(unit, payload);
  }

  const application = await embed({ entry, root }, "", pluginFolders);
  const [child] = [...(units[0]?.context.pluginProcesses ?? [])].sort();
  const pluginProcess = child ? await embed({ entry: child, root: packageOf(child) }, "") : undefined;
  const embedded = [];
  for (const one of packages) embedded.push({ ...one.info, unit: await embed(one, one.info.directory) });

  const contexts = units.map(({ context }) => context);
  errors.push(...contexts.flatMap((context) => context.errors));
  if (errors.length > 0) throw new BundleError(sortProblems(errors));

  const contents: Contents = { application, pluginProcess, packages: embedded, trees: payload.trees };
  const table = payload.add(JSON.stringify(contents));
  const bytes = payload.toBuffer();
  const header: Header = { version: 1, isExecutable, payloadBytes: bytes.length, contents: table };

  const inputs = contexts.flatMap((context) => [...context.inputs]);
  const packed = packages.filter((one) => one.root === one.entry).map((one) => one.entry);
  const comments = contexts.flatMap((context) => [...context.legalComments]);
  const loader = renderLoader(
    header,
    collectNotices(
      inputs.filter((file) => !packed.includes(file)),
      comments,
    ),
  );

  const packageFolders = [root, ...packages.map((one) => one.root)].filter((path) => !packed.includes(path));
  const protectedFiles = [
    ...inputs,
    ...[...packageFolders, ...presetFolders].map((folder) => join(folder, "package.json")),
    ...packages.map((one) => one.manifest),
    process.execPath,
  ];
  await writeAtomically(output, protectedFiles, (temporaryFile) =>
    isExecutable
      ? writeExecutable(temporaryFile, loader, bytes)
      : writeFile(temporaryFile, renderScript(loader, bytes), { mode: 0o755 }),
  );

  return {
    output,
    bytes: statSync(output).size,
    plugins: [...new Set(packages.map(({ info }) => info.name))],
    warnings: sortProblems([
      ...contexts.flatMap((context) => context.warnings),
      ...warnOfPlainFiles(pluginFolders, new Set(inputs)),
    ]),
  };
}

function findEntry(path: string): string {
  if (existsSync(path) && statSync(path).isFile()) return realpathSync(path);

  const remedy = "Name the application's main module, and build it first if need be.";
  throw new BundleError([{ file: resolve(path), reason: "the entry is no file", remedy }]);
}

function checkRunsOnNode(file: string): void {
  const other = ["Electron", "Bun", "Deno"].find((name) => process.versions[name.toLowerCase()]);
  if (!other) return;

  const reason = `an executable is a copy of the running Node, and this is ${other}`;
  throw new BundleError([{ file, reason, remedy: "Bundle with Node, or write a script." }]);
}

function checkScriptName(file: string): void {
  const ending = extname(file);
  const isModule =
    ending === ".mjs" || (ending === ".js" && readPackageJson(packageOf(file)).type === "module");
  if (!isModule) return;

  const reason = "Node would take it for an ES module, and a bundle is CommonJS";
  throw new BundleError([{ file, reason, remedy: 'End its name in ".cjs".' }]);
}

/** Trees are found in no fixed order, so they are stored sorted by hash. */
function store({ chunks, context }: CompiledUnit, payload: Payload): Unit {
  const trees = [...context.trees.values()].sort((a, b) => (a.hash < b.hash ? -1 : 1));
  for (const tree of trees) payload.addTree(tree);

  return { chunks: chunks.map((chunk) => payload.add(chunk)), trees: trees.map(({ hash }) => hash) };
}

function sortProblems(problems: readonly BundleProblem[]): BundleProblem[] {
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...distinct.values()].sort((a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0));
}
