import { createHash } from "node:crypto";
import { createHost } from "@partwise/host";
import { expect, test } from "vitest";
import { applyBaseline, createBaseline, listParts, scan } from "../src/index.js";
import { box, boxes, extractor, KEY, keys, MIB, scanner } from "./fixtures.js";

const OTHER = `key_${"b2".repeat(12)}`;
const hex = (text) => Buffer.from(text).toString("hex");

const hexDecoder = extractor(
  "hex",
  async function* (part) {
    for (const { index, 0: run } of (await part.text()).matchAll(/[\da-f]{40,}/g)) {
      const digits = index === 0 ? run.slice(run.length % 2) : run;
      yield {
        name: "hex",
        content: Buffer.from(digits, "hex"),
        source: { start: index, end: index + run.length },
      };
    }
  },
  { role: "decoder" },
);

async function run(files, options = {}, plugins = [keys, boxes, hexDecoder]) {
  const inputs = Object.entries(files).map(([name, content]) => ({ name, content }));
  return scan(await createHost({ plugins }), inputs, options);
}

test.each(["\n", "\r\n", "\r"])(
  "an ignore comment covers its own line or the next, with %j line ends",
  async (end) => {
    const lines = [
      `${KEY} # partwise:ignore`,
      KEY,
      "// partwise:ignore-next-line",
      KEY,
      KEY,
      `${hex(KEY)} # partwise:ignore`,
    ];
    const { findings, summary } = await run({ a: lines.join(end) });

    expect(findings.map(({ line }) => line)).toEqual([2, 5]);
    expect(summary.suppressed).toBe(3);
  },
);

test.each([
  [{ rules: ["key"] }, []],
  [{ paths: ["test/"] }, ["a.box/fixtures/x", "a.box/y"]],
  [{ paths: ["fixtures/"] }, ["a.box/y", "test/b"]],
  [{ paths: ["*.box"], values: [KEY] }, ["a.box/y", "test/b"]],
  [{ values: [`sha256:${createHash("sha256").update(KEY).digest("hex")}`] }, ["a.box/y"]],
  [{ rules: ["other"], paths: ["*"] }, ["a.box/fixtures/x", "a.box/y", "test/b"]],
])("an allow-list leaves out what fits all of an entry (%#)", async (entry, left) => {
  const { findings } = await run(
    { "a.box": box({ "fixtures/x": KEY, y: OTHER }), "test/b": KEY },
    { allow: [entry] },
  );

  expect(findings.map(({ path }) => path.join("/"))).toEqual(left);
});

test("an entry that would allow everything is refused", async () => {
  await expect(run({}, { allow: [{}] })).rejects.toThrow("would allow everything");
});

test("a baseline survives moved lines, holds no secret, and does not hide a new value or another copy", async () => {
  const baseline = createBaseline(await run({ a: `${KEY}\n${hex(OTHER)}` }));
  const after = async (text) => applyBaseline(await run({ a: text }), baseline);

  expect(JSON.stringify(baseline)).not.toContain("key_");
  expect(await after(`\n\n${hex(OTHER)}\n  ${KEY}`)).toMatchObject({
    findings: [],
    summary: { baselined: 2 },
  });
  expect((await after(`${KEY}\n${KEY}\n${OTHER}`)).findings.map(({ line }) => line)).toEqual([2, 3]);
});

test("a match on an encoded value is replaced by the match in its decoded text", async () => {
  const vague = scanner("keys", async function* (part) {
    for (const { index, 0: value } of (await part.text()).matchAll(/(?<=token: )\w+|key_\w+/g)) {
      yield {
        rule: value.startsWith("key_") ? "key" : "vague",
        message: "",
        start: index,
        end: index + value.length,
      };
    }
  });
  const { findings } = await run({ a: `token: ${hex(KEY)}` }, {}, [vague, hexDecoder]);

  expect(findings).toMatchObject([{ rule: "key", path: ["a", "hex"] }]);
});

test("an encoded range that spans several windows is read to its end, and each leak is reported once", async () => {
  const leaks = Array.from({ length: 60 }, (_, index) => `key_${String(index).padStart(24, "0")}`);
  const text = `${"plain\n".repeat(3 * MIB)}${hex(leaks.join(" ".repeat(50_000)))}\n`;

  expect((await run({ a: text }, {}, [keys, hexDecoder])).findings).toHaveLength(60);
});

test("a secret in a name is masked in findings and listings", async () => {
  const inputs = [{ name: "a.box", content: box({ [`${OTHER}.txt`]: KEY }) }];
  const host = await createHost({ plugins: [keys, boxes] });

  expect((await scan(host, inputs, { maskWith: "keys" })).findings[0].path).toEqual([
    "a.box",
    "key_****.txt",
  ]);
  expect(JSON.stringify(await listParts(host, inputs, { maskWith: "keys" }))).not.toContain(OTHER);
});
