import { expect, test } from "vitest";
import { reportProblems } from "../release/report-problems.js";

test("accepts a report in which everything is documented", () => {
  expect(reportProblems("// @public\nexport interface Pet {\n    name: string;\n}")).toEqual([]);
});

test.each([
  ["feed has no TSDoc", "// @public (undocumented)\nexport function feed(): void;"],
  [
    "member name has no TSDoc",
    "export interface Pet {\n    // (undocumented)\n    readonly name?: string;\n}",
  ],
  [
    "Food is in a public signature",
    '// Warning: (ae-forgotten-export) The symbol "Food" needs to be exported',
  ],
])("reports: %s", (problem, report) => {
  expect(reportProblems(report)).toEqual([expect.stringContaining(problem)]);
});
