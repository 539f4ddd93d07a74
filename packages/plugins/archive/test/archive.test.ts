import { gzipSync } from "node:zlib";
import { listParts } from "@partwise/devkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import plugins from "../src/index.js";
import { buildTar, paxEntry, tarEntry } from "./build-tar.js";
import { buildZip } from "./build-zip.js";
import { createPart, extract, extractor, noise } from "./extract.js";

const PACK = {
  zip: (texts: string[]) =>
    buildZip(
      texts.map((content, index) => ({ name: "f", content, streamed: index % 2 ? "signed" : undefined })),
      { zip64: texts.length % 2 === 0 },
    ),
  tar: (texts: string[]) =>
    buildTar(...texts.flatMap((text) => [paxEntry({ path: "f" }), tarEntry("x", text)])),
  gzip: (texts: string[]) => Buffer.concat(texts.map((text) => gzipSync(text))),
};

const large = noise(1_500_000);
const texts = fc.array(fc.string({ maxLength: 700, size: "max" }), { minLength: 1, maxLength: 4 });
const seeded = { seed: 1, numRuns: 150 };

describe.each(Object.entries(PACK))("%s", (id, pack) => {
  test("gives back what was packed, however the input is chunked", async () => {
    const property = fc.asyncProperty(
      texts,
      fc.integer({ min: 1, max: 600 }),
      async (contents, chunkSize) => {
        const { members, problems } = await extract(id, pack(contents), { chunkSize });
        expect(members.map(([, text]) => text).join("")).toBe(contents.join(""));
        expect(problems).toEqual([]);
      },
    );
    await fc.assert(property, seeded);
  });

  test("blames the content for any damage", async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 });
    const property = fc.asyncProperty(texts, edits, fc.nat(60), async (contents, changes, cut) => {
      const bytes = pack(contents);
      for (const [offset, byte] of changes) bytes[offset % bytes.length] = byte;

      const { problems } = await extract(id, cut % 2 ? bytes.subarray(0, -cut) : bytes);
      expect(problems.filter((text) => !/^(corrupt|encrypted|unsupported|wrong-format)/.test(text))).toEqual(
        [],
      );
    });
    await fc.assert(property, { ...seeded, numRuns: 500 });
  });

  test("declines other content", async () => {
    expect(await extract(id, Buffer.from(noise(2000)))).toEqual({ members: [], problems: ["wrong-format"] });
  });

  test.each([0, 600_000])("passes on an error of the part at byte %i", async (failAt) => {
    const { problems } = await extract(id, pack([large]), { failAt });
    expect(new Set(problems.map((problem) => problem.split(":")[0]))).toEqual(new Set(["limit"]));
  });

  test.each([0, 1])("goes on when a member is dropped after %i chunks", async (chunks) => {
    const { part, streams } = createPart(pack([large, large]));
    let count = 0;

    for await (const { content } of extractor(id).extract(part)) {
      const iterator = content[Symbol.asyncIterator]();
      if (chunks > 0) await iterator.next();
      await iterator.return();
      count++;
    }

    expect({ count, open: streams.open }).toEqual({ count: id === "gzip" ? 1 : 2, open: 0 });
  });

  test("releases the part when it is ended early", async () => {
    const { part, streams } = createPart(pack([large, large]));
    const members = extractor(id).extract(part)[Symbol.asyncIterator]();

    expect((await members.next()).done).toBe(false);
    await members.return();
    expect(streams.open).toBe(0);
  });
});

describe("in a scan", () => {
  test.each(["ustar", "gnu", "v7"] as const)("tells nested archives by content (%s)", async (format) => {
    const zip = Buffer.concat([Buffer.from("#!/bin/sh\n"), buildZip([{ name: "note", content: "hello" }])]);
    const input = gzipSync(buildTar(tarEntry("run", zip, { format })));
    const { parts, problems } = await listParts(plugins, { blob: input });

    expect(problems).toEqual([]);
    expect(parts).toContainEqual(
      expect.objectContaining({ path: ["blob", "blob", "run", "note"], text: "hello" }),
    );
  });

  test("keeps what precedes the cut in a compressed tar", async () => {
    const input = gzipSync(buildTar(tarEntry("a", "first"), tarEntry("b", large))).subarray(0, 500_000);
    const { parts, problems } = await listParts(plugins, { "cut.tgz": input });

    expect(parts.map(({ text }) => text)).toContain("first");
    expect(new Set(problems.map(({ code }) => code))).toEqual(new Set(["corrupt"]));
  });

  test("keeps the siblings of a large corrupt zip entry", async () => {
    const input = buildZip([
      { name: "bad", content: large, checksum: 1 },
      { name: "good", content: "hello" },
    ]);
    const { parts, problems } = await listParts(plugins, { "a.zip": input });

    expect(parts.map(({ text }) => text)).toContain("hello");
    expect(problems).toMatchObject([{ code: "corrupt", path: ["a.zip", "bad"] }]);
  });
});
