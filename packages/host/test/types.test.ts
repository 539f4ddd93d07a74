import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

test("hooks and result schemas are typed from the point, and misuse does not compile", () => {
  const program = ts.createProgram([fileURLToPath(new URL("types/hooks.ts", import.meta.url))], {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
  });

  const errors = ts
    .getPreEmitDiagnostics(program)
    .map((error) => ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  expect(errors).toEqual([]);
});
