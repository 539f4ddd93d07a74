import type { Compiler } from "./compiler.js";
import type { PointTypes } from "./find-point.js";
import { importsFor, localName } from "./imports.js";

/** Gives those of the statements that compile. They can name the types `$Service` and `$Traits`, and the value `$service`. */
export function keepCompiling(
  statements: readonly string[],
  point: PointTypes,
  { compile }: Compiler,
): Set<string> {
  const types = `NonNullable<(typeof ${localName(point)})["~types"]>`;
  const declarations = [
    `type $Service = ${types}["service"];`,
    `type $Traits = ${types}["traits"];`,
    "declare const $service: $Service;",
  ];

  // One syntax error would hide the type errors of all the others.
  const parsed = statements.filter((statement) => isWellFormed(statement, point));
  const code = [...declarations, ...parsed].join("\n");
  const { program, file } = compile([...importsFor(code, point), code].join("\n"));

  const errors = program.getSemanticDiagnostics(file).map(({ start = 0 }) => start);
  const nodes = file.statements.slice(file.statements.length - parsed.length);

  return new Set(
    parsed.filter((_, index) => {
      const { pos = 0, end = 0 } = nodes[index] ?? {};
      return !errors.some((at) => at >= pos && at < end);
    }),
  );
}

function isWellFormed(statement: string, { ts }: PointTypes): boolean {
  return !ts.transpileModule(statement, {
    reportDiagnostics: true,
    compilerOptions: { target: ts.ScriptTarget.ES2023 },
  }).diagnostics?.length;
}
