import type TypeScript from "typescript";
import { UsageError } from "../usage-error.js";
import type { Compiler } from "./compiler.js";
import type { InstalledContracts } from "./install-contracts.js";
import type { PointSpec } from "./parse-point.js";

/** An extension point, as its package's type declarations give it. */
export interface PointTypes {
  readonly ts: typeof TypeScript;
  readonly program: TypeScript.Program;
  readonly checker: TypeScript.TypeChecker;
  /** What it is imported from. */
  readonly module: string;
  /** The file with that module's types. */
  readonly file: TypeScript.SourceFile | undefined;
  readonly exportName: string;
  readonly service: TypeScript.Type;
  readonly traits: TypeScript.Type;
  /** All that the module exports. */
  readonly exports: readonly TypeScript.Symbol[];
  /** All that `@partwise/contracts` exports. */
  readonly sdkExports: readonly TypeScript.Symbol[];
}

/** Finds the point in the package's types. With no subpath given, it looks in each one that the package exports. */
export function findPoint(
  spec: PointSpec,
  installed: InstalledContracts,
  { ts, compile }: Compiler,
): PointTypes {
  const { name } = installed;
  const modules = [...new Set([spec.subpath, ...subpathsOf(installed)])].map((subpath) => name + subpath);

  const lines = ["@partwise/contracts", ...modules].map(
    (module) => `import {} from ${JSON.stringify(module)};`,
  );
  const { program, file } = compile(lines.join("\n"));
  const checker = program.getTypeChecker();
  const [sdk, ...symbols] = file.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => checker.getSymbolAtLocation(moduleSpecifier));
  const sdkExports = sdk ? checker.getExportsOfModule(sdk) : [];

  const points = modules.flatMap((module, index) => {
    const symbol = symbols[index];
    const exports = symbol ? checker.getExportsOfModule(symbol) : [];
    const file = symbol?.declarations?.find(ts.isSourceFile);

    return exports.flatMap((exported): PointTypes | [] => {
      const types = typesOfPoint(exported, checker);
      return types
        ? { ts, program, checker, module, file, exportName: exported.name, exports, sdkExports, ...types }
        : [];
    });
  });

  const found = points.find(
    ({ module, exportName }) => exportName === spec.exportName && (!spec.subpath || module === modules[0]),
  );
  if (found) return found;

  if (points.length > 0) throw wrongExport(spec, name, points);
  if (symbols.every((symbol) => !symbol)) {
    throw new UsageError(
      `${modules[0]} has no type declarations, and the stubs are made from them. If it is yours, build it first. If not, ask its author to publish them.`,
    );
  }
  throw new UsageError(`${modules[0]} exports no extension point. Name the application's contracts package.`);
}

function subpathsOf({ packageFile }: InstalledContracts): string[] {
  return Object.keys(Object(packageFile.exports))
    .filter((key) => key.startsWith(".") && !key.includes("*") && !key.endsWith(".json"))
    .map((key) => key.slice(1));
}

/** A point is known by the member that carries its types, whichever copy of the contracts declared it. */
function typesOfPoint(
  symbol: TypeScript.Symbol,
  checker: TypeScript.TypeChecker,
): Pick<PointTypes, "service" | "traits"> | undefined {
  const member = (type: TypeScript.Type | undefined, name: string): TypeScript.Type | undefined => {
    const property = type?.getNonNullableType().getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };

  const carrier = member(checker.getTypeOfSymbol(symbol), "~types");
  const service = member(carrier, "service");
  const traits = member(carrier, "traits");
  return service && traits && { service, traits };
}

function wrongExport(
  { subpath, exportName }: PointSpec,
  name: string,
  points: readonly PointTypes[],
): UsageError {
  const choices = points.map((point) => `${point.module}#${point.exportName}`).join(", ");
  const mistake = exportName
    ? `${name}${subpath} exports no extension point "${exportName}"`
    : "--point names no export after a #";

  return new UsageError(`${mistake}. Choose one of: ${choices}.`);
}
