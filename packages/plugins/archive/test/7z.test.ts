import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { createPart, extract, extractor, fixture, HELLO } from "./extract.js";

const FILES = [
  ["a.txt", HELLO],
  ["d/ü日本.txt", "second\n"],
];

test.each(["lzma2", "lzma", "bcj"])("reads a solid %s archive, with names in any script", async (name) => {
  expect(await extract("7z", fixture(`${name}.7z`))).toEqual({ members: FILES, problems: [] });
});

test.each([
  ["encrypted", ["encrypted: a.txt", "encrypted: d/ü日本.txt"]],
  ["encrypted-header", ["encrypted"]],
])("reports %s.7z as encrypted", async (name, problems) => {
  expect(await extract("7z", fixture(`${name}.7z`))).toEqual({ members: [], problems });
});

test("reads the plain files beside encrypted ones", async () => {
  expect(await extract("7z", fixture("mixed.7z"))).toEqual({
    members: [FILES[1]],
    problems: ["encrypted: a.txt", "encrypted"],
  });
});

test("reports an unknown method", async () => {
  expect((await extract("7z", fixture("deflate64.7z"))).problems).toContain("unsupported: a.txt");
});

test("refuses a huge dictionary", async () => {
  const bytes = fixture("plain-header.7z");
  const header = bytes.subarray(32 + bytes.readUInt32LE(12));
  header[header.indexOf("212101", 0, "hex") + 3] = 36;
  bytes.writeUInt32LE(crc32(header), 28);
  bytes.writeUInt32LE(crc32(bytes.subarray(12, 32)), 8);

  expect((await extract("7z", bytes)).problems).toContain("limit: a.txt");
});

test("refuses a huge archive unread", async () => {
  const { part } = createPart(fixture("lzma2.7z"));
  const members = extractor("7z")
    .extract({ ...part, size: 2 ** 30 })
    [Symbol.asyncIterator]();
  await expect(members.next()).rejects.toMatchObject({ cause: { code: "limit" } });
});

test("gives a bomb in small pieces", async () => {
  const lengths = [];
  for await (const { content } of extractor("7z").extract(createPart(fixture("zeros.7z")).part)) {
    for await (const chunk of content) lengths.push(chunk.length);
  }
  expect(lengths).toEqual(Array(64).fill(2 ** 18));
});

test("keeps text that follows the archive", async () => {
  const { members } = await extract("7z", Buffer.concat([fixture("lzma2.7z"), Buffer.from("after")]));
  expect(members.at(-1)[1]).toBe("after");
});

test("reports a cut, and damage that changes the content", async () => {
  const packed = fixture("lzma2.7z");
  expect((await extract("7z", packed.subarray(0, -1))).problems).toEqual(["corrupt"]);

  for (let offset = 8; offset < packed.length; offset += 5) {
    const { members, problems } = await extract(
      "7z",
      Buffer.from(packed).fill(packed[offset] ^ 0x11, offset, offset + 1),
    );
    if (problems.length === 0) expect(members).toEqual(FILES);
    else expect(problems.join()).toMatch(/^(corrupt|unsupported|limit)/);
  }
});
