import { createService, runScan } from "@partwise/devkit/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { createFinder } from "../src/create-finder.js";
import pattern from "../src/index.js";

vi.setConfig({ testTimeout: 60_000 });

async function scan(patterns: unknown, text: string) {
  const report = await runScan(pattern, { "a.txt": text }, { parameters: { pattern: { patterns } } });
  expect(report.problems).toEqual([]);
  return report.findings;
}

test("takes one expression as the command line gives it, and shows neither it nor its match", async () => {
  const findings = await scan("[a-z]{2,3}-hunter", "1 abc-hunter");

  expect(findings).toMatchObject([{ rule: "pattern-1", severity: "medium", line: 1, column: 3 }]);
  expect(JSON.stringify(findings)).not.toContain("hunter");
});

test("takes rules beside plain expressions", async () => {
  const rule = { id: "ticket", pattern: "t-\\d+", message: "A ticket", severity: "high", ignoreCase: "true" };

  expect(await scan([rule, "x-\\d"], "T-12 X-1 x-2")).toMatchObject([
    { rule: "ticket", message: "A ticket", severity: "high", column: 1 },
    { rule: "pattern-2", column: 10 },
  ]);
});

test.each([
  [undefined, /"patterns" is required/],
  [[], /at least one expression/],
  [[""], /patterns\.0.*empty/],
  [["ok", "(ab"], /patterns\.1.*missing closing \).*\(ab/],
  [["a(?=b)"], /lookahead.*a\(\?=b\)/],
  [["(?<!a)b"], /lookbehind/],
  [[{ pattern: "(a)\\1" }], /patterns\.0\.pattern.*backreferences/],
  [[{ pattern: "a", severity: "huge" }], /severity.*critical/],
])("refuses %j and says why", async (patterns, message) => {
  await expect(createService(pattern, { parameters: { patterns } })).rejects.toThrow(message);
});

test("passes over empty matches", async () => {
  expect(await scan(["x*", "^"], "😀a\nxx😀")).toMatchObject([{ line: 2, column: 1 }]);
});

test("finishes an expression that makes other engines backtrack for ever", async () => {
  expect(await scan("(a+)+$", `${"a".repeat(50_000)}!\naa`)).toMatchObject([{ line: 2 }]);
});

test("gives the offsets that JavaScript gives, with astral characters and either line end", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "b", "😀", "é", "\n", "\r\n") });
  const sources = fc.constantFrom("a+$", "^.+", "😀b?", "b.");

  const agrees = fc.property(texts, sources, (text, source) => {
    const expected = [...text.matchAll(new RegExp(source, "gmu"))];
    const found = [...createFinder([source])(text)];

    expect(found).toMatchObject(
      expected.map(({ index, 0: hit }) => ({ start: index, end: index + hit.length })),
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});
