import { expect, test } from "vitest";
import {
  box,
  boxes,
  extractor,
  format,
  found,
  KEY,
  keys,
  MIB,
  named,
  problems,
  run,
  scanner,
} from "./fixtures.js";

test("past the depth limit, neighbours are still scanned", async () => {
  const report = await run([keys, boxes], named({ a: box({ deep: box({ c: KEY }), d: KEY }) }), {
    limits: { depth: 1 },
  });

  expect(found(report)).toContain("a > d");
  expect(found(report)).not.toContain("a > deep > c");
  expect(problems(report)).toEqual(["limit: a > deep"]);
});

test("the member limit applies to each input separately", async () => {
  const report = await run([keys, boxes], named({ a: box({ b: KEY, c: KEY }), d: box({ e: KEY }) }), {
    limits: { members: 1 },
  });

  expect([found(report), problems(report)]).toEqual([["a > b", "d > e"], ["limit: a"]]);
});

test("an endless member is cut short, and its neighbour is scanned", async () => {
  async function* endless() {
    for (;;) yield Buffer.alloc(MIB);
  }
  const bomb = extractor(
    "bomb",
    async function* () {
      yield { name: "endless", content: endless() };
      yield { name: "declared", content: endless(), size: 99 * MIB };
      yield { name: "small", content: KEY };
    },
    format("BOMB"),
  );
  const report = await run([keys, bomb], named({ a: "BOMB" }), { limits: { expandedBytes: 4 * MIB } });

  expect([found(report), problems(report)]).toEqual([
    ["a > small"],
    ["limit: a > declared", "limit: a > endless"],
  ]);
});

test("a scanner that never stops is cut short", async () => {
  const endless = scanner("endless", async function* () {
    for (;;) yield { rule: "r", message: "m" };
  });
  const report = await run([endless], named({ a: "text" }));

  expect([report.findings.length, problems(report)]).toEqual([100_000, ["limit: a"]]);
});

test.each([Number.NaN, -1])("a limit of %d is refused", async (depth) => {
  await expect(run([keys], [], { limits: { depth } })).rejects.toThrow("limits.depth");
});
