import { defineCompositeScanner, defineContentType } from "@partwise/contracts";
import { expect, test, vi } from "vitest";
import { listParts } from "../src/index.js";
import {
  box,
  boxes,
  extractor,
  format,
  found,
  hostOf,
  KEY,
  keys,
  named,
  problems,
  run,
  scanner,
} from "./fixtures.js";

test("a plugin can add a container format, which is detected by content and listed before its members", async () => {
  const { parts } = await listParts(await hostOf([boxes]), named({ "a.png": box({ "b.json": "{}" }) }));

  expect(parts).toMatchObject([
    { mediaType: "application/x-box" },
    { path: ["a.png", "b.json"], mediaType: "application/json", size: 2 },
  ]);
});

test("a new content type goes only to its scanners, and is parsed once for all", async () => {
  const parse = vi.fn(() => "parsed");
  const type = defineContentType({ id: "test.note", parse });
  const plugins = ["one", "two"].map((id) =>
    scanner(
      id,
      async function* (part) {
        yield { rule: id, message: await part.parse(type) };
      },
      format("NOTE"),
    ),
  );

  expect(found(await run(plugins, named({ a: "NOTE", b: "other" })))).toEqual(["a", "a"]);
  expect(parse).toHaveBeenCalledOnce();
});

test("a wrong guess falls back to text, and a container that no extractor opens is a problem", async () => {
  const report = await run([keys, boxes], named({ a: `BOXING ${KEY}`, b: Buffer.from("PK\x03\x04\0\0") }));

  expect([found(report), problems(report)]).toEqual([["a"], ["unsupported: b"]]);
});

test("a decoder's findings say where the encoded form is, and do not repeat plain ones", async () => {
  const percent = extractor(
    "percent",
    async function* (part) {
      for (const { index, 0: value } of (await part.text()).matchAll(/\S*%\S+/g)) {
        yield {
          name: "url",
          content: decodeURIComponent(value),
          source: { start: index, end: index + value.length },
        };
      }
    },
    { role: "decoder" },
  );
  const { findings } = await run([keys, percent], named({ a: `\n %6b${KEY.slice(1)}`, b: `%20${KEY}` }));

  expect(findings).toMatchObject([
    { path: ["a", "url"], encodedAt: { index: 0, line: 2, column: 2 } },
    { path: ["b"] },
  ]);
});

test("a fallback gets only binary parts, and its landmarks reach the findings", async () => {
  const strings = extractor(
    "strings",
    async function* () {
      yield {
        name: "strings",
        content: `x ${KEY}`,
        landmarks: [
          { start: 0, name: "A1" },
          { start: 2, name: "B1" },
        ],
      };
    },
    { role: "fallback", accepts: ["*"] },
  );
  const { findings } = await run([keys, strings], named({ a: Buffer.alloc(9), b: "text" }));

  expect(findings).toMatchObject([{ path: ["a", "strings"], landmark: "B1" }]);
});

test("a composite scanner sees all the parts of the inputs that it accepts", async () => {
  const allParts = defineCompositeScanner({
    id: "all-parts",
    accepts: ["application/x-box"],
    create: () => ({
      async *scan(input) {
        for await (const part of input.parts(["text/*"]))
          yield { rule: "seen", message: await part.text(), path: part.path, start: 1, end: 2 };
      },
    }),
  });
  const { findings } = await run([boxes, allParts], named({ a: box({ b: box({ c: "\nx" }) }), d: "plain" }));

  expect(findings).toMatchObject([{ path: ["a", "b", "c"], message: "\nx", line: 2 }]);
});

test("a scanner named twice runs once, and an unknown one is refused", async () => {
  expect(found(await run([keys], named({ a: KEY }), { use: ["keys", "keys"] }))).toEqual(["a"]);
  await expect(run([keys], [], { use: ["nope"] })).rejects.toThrow("nope");
});
