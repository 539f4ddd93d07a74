import { type AnyNode, type CallExpression, getLineInfo, type Program } from "acorn";
import { full, fullAncestor } from "acorn-walk";
import { LOADER } from "../format.js";
import { embedAsset } from "./embed-asset.js";
import { findAssetReference, isMeta } from "./find-asset-reference.js";
import { followConstant } from "./follow-constant.js";
import { isInlinedLibrary } from "./is-inlined-library.js";
import { applyEdits, calledName, type Edit, parseProgram, replace, stringOf } from "./syntax.js";
import type { UnitContext } from "./unit-context.js";

/** Source that this does not match needs no rewriting, and need not be parsed. */
export const NEEDS_REWRITING =
  /import\.meta|__dirname|__filename|createRequire|__require|require\.(main|resolve)|\b(import|require)\s*\((?!\s*("[^"]*"|'[^']*')\s*\))/;

/** JavaScript, with a mapping to the lines of its original file. */
export interface Source {
  readonly file: string;
  readonly code: string;
  originalLine(line: number, column: number): number;
}

const COMPUTED_REMEDY =
  "Import each module by its written-out name. For a file outside the bundle, write import(pathToFileURL(path).href).";

/** Rewrites a module to work without its files on disk, and reports what it cannot rewrite. Line numbers stay. */
export function rewriteSource({ file, code, originalLine }: Source, unit: UnitContext): string {
  const program = parseProgram(code);
  const meta = `${LOADER}.meta(${JSON.stringify(unit.locate(file))})`;
  const isEntry = file === unit.source.entry;
  const edits: Edit[] = [];
  const requires = new Set(["require", "__require"]);

  function placeOf(node: AnyNode): { file: string; line: number } {
    const { line, column } = getLineInfo(code, node.start);
    return { file, line: originalLine(line, column) };
  }

  function reportUnresolvable(node: AnyNode, reason: string): void {
    const isOwn = unit.owns(file) && !isInlinedLibrary(code, node.start);
    if (isOwn) unit.errors.push({ ...placeOf(node), reason, remedy: COMPUTED_REMEDY });
    else
      unit.warnings.push({
        ...placeOf(node),
        reason,
        remedy: "This is a library's code, and may never run. Try the bundle away from node_modules.",
      });
  }

  function checkImport(node: AnyNode, specifier: AnyNode, ancestors: readonly AnyNode[]): void {
    const isOutsideFile = /\bpathToFileURL\d*\)?\(/.test(textOf(followConstant(specifier, ancestors)));
    if (!isOutsideFile && !isStaticString(specifier))
      reportUnresolvable(node, "a computed import cannot be embedded");
  }

  function visitCall(node: CallExpression, ancestors: readonly AnyNode[]): void {
    const { callee } = node;
    const [specifier] = node.arguments;
    if (!specifier) return;

    if (isOwnRequire(callee) || (callee.type === "Identifier" && requires.has(callee.name))) {
      edits.push(replace(callee, "require"));
      if (!findAssetReference(specifier)) checkImport(node, specifier, ancestors);
    } else if (isMeta(callee, "resolve") || textOf(callee) === "require.resolve") {
      reportUnresolvable(node, `${textOf(callee)}() looks for a file that will not be on disk`);
    }
  }

  function textOf({ start, end }: AnyNode): string {
    return code.slice(start, end);
  }

  // esbuild follows only the global `require`, so it replaces one that the module creates for itself.
  full(program, (node) => {
    if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier" || !isOwnRequire(node.init))
      return;
    requires.add(node.id.name);
    edits.push(replace(node, node.id.name === "require" ? "__ownRequire = 0" : `${node.id.name} = require`));
  });

  fullAncestor(program, (node, _, ancestors) => {
    if (node.type === "MetaProperty" && node.meta.name === "import") edits.push(replace(node, meta));
    if (node.type === "ImportExpression") checkImport(node, node.source, ancestors);
    if (node.type === "CallExpression") visitCall(node, ancestors);
    if (node.type === "BinaryExpression" && node.end - node.start < 30 && IS_MAIN.test(textOf(node))) {
      edits.push(replace(node, String(isEntry === node.operator.startsWith("="))));
    }

    const reference = findAssetReference(node);
    const asset = reference && embedAsset(reference, placeOf(node), unit);
    if (!asset) return;
    edits.push(
      replace(
        reference.anchor,
        `${LOADER}.meta(${JSON.stringify(asset.location)}, "${asset.tree}").${reference.property}`,
      ),
    );
  });

  const globals = ["dirname", "filename"].filter(
    (name) => code.includes(`__${name}`) && !declares(program, `__${name}`),
  );
  const prelude = globals.map((name) => `var __${name} = ${meta}.${name};`).join("");
  return prelude + applyEdits(code, edits).replace(/^#!.*/, "");
}

const IS_MAIN = /^(require\.main\s*[!=]==?\s*module|module\s*[!=]==?\s*require\.main)$/;

function isStaticString(node: AnyNode): boolean {
  if (node.type === "ConditionalExpression")
    return isStaticString(node.consequent) && isStaticString(node.alternate);
  return stringOf(node) !== undefined;
}

function isOwnRequire(node: AnyNode | null | undefined): boolean {
  return (
    node?.type === "CallExpression" &&
    calledName(node) === "createRequire" &&
    isMeta(node.arguments[0], "url")
  );
}

function declares({ body }: Program, name: string): boolean {
  return body.some((statement) => {
    if (statement.type === "ImportDeclaration")
      return statement.specifiers.some(({ local }) => local.name === name);

    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (declaration?.type !== "VariableDeclaration") return false;
    return declaration.declarations.some(({ id }) => id.type === "Identifier" && id.name === name);
  });
}
