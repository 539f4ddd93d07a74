import { expect, test } from "vitest";
import { blockParts, namedParts } from "../src/index.js";
import { box, boxes, chunks, found, KEY, keys, named, problems, run } from "./fixtures.js";

test("strings, bytes and streams are scanned and counted", async () => {
  const report = await run([keys], named({ a: KEY, b: new TextEncoder().encode(KEY), c: chunks(KEY, 3) }));

  expect(found(report)).toEqual(["a", "b", "c"]);
  expect(report.summary).toEqual({ inputs: 3, parts: 3, bytes: 3 * KEY.length, ignored: 0 });
});

test("the bytes before a stream error are scanned", async () => {
  async function* broken() {
    yield Buffer.from(KEY);
    throw new Error("cut off");
  }
  const report = await run([keys], named({ a: broken() }));

  expect([found(report), problems(report)]).toEqual([["a"], ["unreadable: a"]]);
});

test("named parts are one input, and containers among them are opened", async () => {
  const report = await run(
    [keys, boxes],
    [
      namedParts("doc", () => [
        { name: "a", content: KEY },
        { name: "b", content: box({ c: KEY }) },
      ]),
    ],
  );

  expect(found(report)).toEqual(["doc > a", "doc > b > c"]);
  expect(report.summary.inputs).toBe(1);
});

test("blocks are cut from their source, and one past its end is a problem", async () => {
  const blocks = [
    { offset: 99, length: 5, name: "gone" },
    { offset: 2, length: 28 },
  ];
  const report = await run([keys], [blockParts("disk", Buffer.from(`..${KEY}`), () => blocks)]);

  expect(report.findings).toMatchObject([{ path: ["disk", "bytes 2-29"], column: 1 }]);
  expect(problems(report)).toEqual(["corrupt: disk > gone"]);
});

test.each([
  { offset: -4, length: 2 },
  { offset: 0, length: Number.NaN },
])("the block %o is refused", async (block) => {
  const report = await run([keys], [blockParts("disk", Buffer.from(KEY), () => [block])]);

  expect(report.problems).toMatchObject([{ code: "corrupt" }]);
});

test("a provider that throws at once does not stop the other inputs", async () => {
  const parts = () => {
    throw new Error("closed");
  };
  const report = await run([keys], [{ parts }, ...named({ a: KEY })]);

  expect([found(report), problems(report)]).toEqual([["a"], ["unreadable: (parts)"]]);
});

test("an aborted signal stops a scan before it starts", async () => {
  await expect(run([keys], [], { signal: AbortSignal.abort(new Error("stop")) })).rejects.toThrow("stop");
});

test("an abort ends the wait for a stalled stream", async () => {
  const controller = new AbortController();
  async function* stalled() {
    yield Buffer.from("a");
    setTimeout(() => controller.abort(new Error("stop")));
    await new Promise(() => {});
  }

  await expect(run([keys], named({ a: stalled() }), { signal: controller.signal })).rejects.toThrow("stop");
});
