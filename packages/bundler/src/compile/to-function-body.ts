import { isBuiltin } from "node:module";
import type { AnyNode, Identifier, ImportDeclaration, Literal } from "acorn";
import { full } from "acorn-walk";
import { LOADER } from "../format.js";
import { applyEdits, type Edit, parseProgram, replace, stringOf } from "./syntax.js";

/** How a chunk's references to this machine are replaced. */
interface PathRewriter {
  /** The specifier by which the loader knows an import. */
  specifier(path: string): string;
  /** Whether a string is the path of an input, which esbuild uses to label a lazy module. */
  isInput(path: string): boolean;
}

/**
 * Turns a chunk that esbuild wrote into the body of a function that resolves to its exports. Node can run an ES
 * module from memory only behind a flag, and esbuild's own CommonJS output has no top-level await.
 */
export async function toFunctionBody(chunk: string, rewriter: PathRewriter): Promise<string> {
  const program = parseProgram(chunk);
  const edits: Edit[] = [];
  const imports: string[] = [];
  const exports: string[] = [];
  const bindings: Record<string, string> = {};

  const specifierOf = (path: string): string => JSON.stringify(rewriter.specifier(path));
  function importFrom({ value }: Literal): string {
    const name = `${LOADER}${imports.length}`;
    imports.push(`const ${name}=await ${LOADER}.import(${specifierOf(String(value))});`);
    return name;
  }

  function bindImports({ source, specifiers }: ImportDeclaration): void {
    const needsNamespace = specifiers.some(({ type }) => type === "ImportNamespaceSpecifier");
    if (needsNamespace || !isBuiltin(String(source.value))) {
      const namespace = importFrom(source);
      for (const one of specifiers) bindings[one.local.name] = namespace + accessorOf(one);
      return;
    }

    const name = `${LOADER}${imports.length}`;
    imports.push(`const ${name}=${LOADER}.builtin(${JSON.stringify(source.value)});`);
    for (const one of specifiers) {
      const accessor = accessorOf(one);
      bindings[one.local.name] = `${name}.exports${accessor === ".default" ? "" : accessor}`;
    }
  }

  for (const node of program.body) {
    // esbuild writes this form only for a CommonJS entry, and always with an expression.
    if (node.type === "ExportDefaultDeclaration") {
      edits.push({ start: node.start, end: node.declaration.start, text: `const ${LOADER}Default=` });
      exports.push(`default:${LOADER}Default`);
    }

    if (node.type === "ImportDeclaration") {
      bindImports(node);
    } else if (node.type === "ExportNamedDeclaration") {
      for (const { exported, local } of node.specifiers) {
        exports.push(`get ${JSON.stringify(nameOf(exported))}(){return ${nameOf(local)}}`);
      }
    } else if (node.type === "ExportAllDeclaration") {
      exports.unshift(`...(({default:_,...named})=>named)(${importFrom(node.source)})`);
    } else continue;

    edits.push(replace(node, ";"));
  }

  full(program, (node) => {
    if (node.type === "Property" && node.method && rewriter.isInput(stringOf(node.key) ?? "")) {
      edits.push(replace(node.key, "module"));
    }
    if (node.type !== "ImportExpression") return;

    edits.push({ start: node.start, end: node.start + "import".length, text: `${LOADER}.import` });
    const path = stringOf(node.source);
    if (path !== undefined) edits.push(replace(node.source, specifierOf(path)));
  });

  // Imported names are now unbound, so `define` reads each through its namespace, and bindings stay live.
  const { transform } = await import("esbuild");
  // The empty export keeps esbuild from taking a chunk that mentions `module` for CommonJS.
  const body = `${applyEdits(chunk, edits)}\n;${LOADER}Exports={${exports.join(",")}};export{}`;
  const { code } = await transform(body, {
    define: bindings,
    format: "esm",
    minifyWhitespace: true,
    legalComments: "none",
  });

  return `"use strict";return(async()=>{let ${LOADER}Exports;${imports.join("")}\n${code}\nreturn ${LOADER}Exports})()`;
}

function accessorOf(specifier: AnyNode): string {
  if (specifier.type === "ImportSpecifier") return `.${nameOf(specifier.imported)}`;
  return specifier.type === "ImportDefaultSpecifier" ? ".default" : "";
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}
