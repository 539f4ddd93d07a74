import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type TypeScript from "typescript";
import { buildInfo } from "../build-info.js";

const TOOLS = ["typescript", "@types/node"];

/** The TypeScript compiler, set up as in a new project. */
export interface Compiler {
  readonly ts: typeof TypeScript;
  /** Compiles a module that lies in the staging folder. */
  compile(source: string): { program: TypeScript.Program; file: TypeScript.SourceFile };
}

/** The compiler is too large to bundle. This gives what to install for it: nothing, if it lies beside this command. */
export function missingTools(): Record<string, string> {
  const ranges = TOOLS.map((name): [string, string] => [name, buildInfo.tools[name] ?? "latest"]);
  return ranges.every(([name, range]) => isAtHand(name, range)) ? {} : Object.fromEntries(ranges);
}

function isAtHand(name: string, range: string): boolean {
  try {
    return `^${createRequire(import.meta.url)(`${name}/package.json`).version}` === range;
  } catch {
    return false;
  }
}

/** Loads the compiler, once the {@link missingTools} are in the staging folder. */
export function loadCompiler(folder: string): Compiler {
  const isStaged = Object.keys(missingTools()).length > 0;
  const load = createRequire(isStaged ? join(folder, "package.json") : import.meta.url);
  const ts: typeof TypeScript = load("typescript");

  const options: TypeScript.CompilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ["node"],
    typeRoots: [dirname(dirname(load.resolve("@types/node/package.json")))],
    strict: true,
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    noEmit: true,
  };

  // Parsing the standard library is most of the work, so all programs share their files.
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  const parsed = new Map<string, TypeScript.SourceFile | undefined>();
  host.getSourceFile = (name, ...rest) => {
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };

  return {
    ts,
    compile(source) {
      const name = join(folder, `module-${parsed.size}.ts`);
      writeFileSync(name, source);

      const program = ts.createProgram([name], options, host);
      const file = program.getSourceFile(name);
      if (!file) throw new Error(`The compiler could not read ${name}. Check the temporary folder.`);
      return { program, file };
    },
  };
}
