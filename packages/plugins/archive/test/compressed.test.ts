import { listParts } from "@partwise/devkit/testing";
import { describe, expect, test } from "vitest";
import plugins from "../src/index.js";
import { buildZip } from "./build-zip.js";
import { createPart, extract, extractor, fixture, HELLO } from "./extract.js";

describe.each([
  ["bzip2", "bz2", "tbz2", 12],
  ["xz", "xz", "txz", 95],
  ["zstd", "zst", "tzst", 93],
])("%s", (id, suffix, tarSuffix, method) => {
  const packed = fixture(`a.${suffix}`);

  test.each([1, 7, 65_536])("joins streams and keeps trailing text, in chunks of %i", async (chunkSize) => {
    const bytes = Buffer.concat([packed, packed, Buffer.from("after")]);
    expect(await extract(id, bytes, { name: `a.${suffix}`, chunkSize })).toEqual({
      members: [
        ["a", HELLO + HELLO],
        [`(data at byte ${packed.length * 2})`, "after"],
      ],
      problems: [],
    });
  });

  test("names a tar after its short suffix", async () => {
    expect((await extract(id, packed, { name: `a.${tarSuffix}` })).members).toEqual([["a.tar", HELLO]]);
  });

  test("reports a cut at any place", async () => {
    for (let length = 6; length < packed.length; length++) {
      expect((await extract(id, packed.subarray(0, length))).problems).toEqual(["corrupt: input"]);
    }
  });

  test("reports every damaged byte that changes the content", async () => {
    for (let offset = 0; offset < packed.length; offset++) {
      const { members, problems } = await extract(
        id,
        Buffer.from(packed).fill(packed[offset] ^ 0x11, offset, offset + 1),
      );
      if (problems.length === 0) expect(members[0][1]).toBe(HELLO);
      else expect(problems.join()).toMatch(/^(corrupt|unsupported|limit|wrong-format)/);
    }
  });

  test("passes on a failure of the part", async () => {
    expect((await extract(id, packed, { chunkSize: 10, failAt: 20 })).problems).toEqual(["limit: input"]);
  });

  test("gives a bomb in small pieces", async () => {
    const lengths = [];
    for await (const { content } of extractor(id).extract(createPart(fixture(`zeros.${suffix}`)).part)) {
      for await (const chunk of content) lengths.push(chunk.length);
    }
    expect(lengths.reduce((sum, length) => sum + length)).toBe(16 * 2 ** 20);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(2 ** 17);
  });

  test("is read as a zip method", async () => {
    const zip = buildZip([{ name: "f", content: HELLO, method, data: packed }]);
    expect(await extract("zip", zip)).toEqual({ members: [["f", HELLO]], problems: [] });
  });
});

test.each([
  ["xz", "dictionary.xz", "limit"],
  ["xz", "sha256.xz", "unsupported"],
  ["zstd", "window.zst", "limit"],
])("%s refuses %s as %s", async (id, file, code) => {
  expect((await extract(id, fixture(file))).problems).toEqual([`${code}: input`]);
});

test("reads xz inside xz", async () => {
  const { parts } = await listParts(plugins, { "a.xz.xz": fixture("a.xz.xz") });
  expect(parts.at(-1)).toMatchObject({ path: ["a.xz.xz", "a.xz", "a"], text: HELLO });
});

test("reads past skippable Zstandard frames", async () => {
  const skippable = Buffer.from("502a4d180400000001020304", "hex");
  const { parts, problems } = await listParts(plugins, {
    a: Buffer.concat([skippable, fixture("a.zst"), skippable]),
  });
  expect(parts.at(-1).text).toBe(HELLO);
  expect(problems).toEqual([]);
});

function skippableFrame(data) {
  const header = Buffer.from("502a4d1800000000", "hex");
  header.writeUInt32LE(data.length, 4);
  return Buffer.concat([header, Buffer.from(data)]);
}

test("yields the data of a skippable Zstandard frame apart from the content", async () => {
  const frame = fixture("a.zst");
  const { parts, problems } = await listParts(plugins, {
    a: Buffer.concat([frame, skippableFrame("a hidden note"), frame]),
  });

  expect(parts.slice(1).map(({ text }) => text)).toEqual([HELLO + HELLO, "a hidden note"]);
  expect(problems).toEqual([]);
});

test("reports skippable Zstandard frames that are too large to keep", async () => {
  const { problems } = await listParts(plugins, {
    a: Buffer.concat([fixture("a.zst"), skippableFrame(Buffer.alloc(17 * 1024 * 1024))]),
  });

  expect(problems).toMatchObject([{ code: "limit", message: expect.stringContaining("Skippable") }]);
});
