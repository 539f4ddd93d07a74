import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { extract, noise } from "./extract.js";

const large = noise(1_500_000);

describe("gzip", () => {
  test.each([
    ["logs/a.txt.GZ", "a.txt"],
    ["a.tgz", "a.tar"],
    ["plain", "plain"],
    [".gz", ".gz"],
  ])("names the content of %s %s", async (name, expected) => {
    expect((await extract("gzip", gzipSync("x"), { name })).members).toEqual([[expected, "x"]]);
  });

  test("joins members and ignores padding", async () => {
    const bytes = Buffer.concat([gzipSync(large), Buffer.alloc(9), gzipSync("end"), Buffer.alloc(99)]);
    expect(await extract("gzip", bytes)).toEqual({ members: [["input", `${large}end`]], problems: [] });
  });

  test("reads past the optional header fields", async () => {
    const plain = gzipSync("x").fill(2 | 4 | 8 | 16, 3, 4);
    const bytes = Buffer.concat([
      plain.subarray(0, 10),
      Buffer.from("\x02\0abname\0note\0cc"),
      plain.subarray(10),
    ]);
    expect(await extract("gzip", bytes)).toEqual({ members: [["input", "x"]], problems: [] });
  });

  test("yields trailing data", async () => {
    const { members } = await extract("gzip", Buffer.concat([gzipSync("x"), Buffer.from("tail")]));
    expect(members).toEqual([
      ["input", "x"],
      ["(data at byte 21)", "tail"],
    ]);
  });

  test("gives what it inflated of a cut file", async () => {
    expect(await extract("gzip", gzipSync(large).subarray(0, 50_000))).toEqual({
      members: [["input", expect.stringContaining(large.slice(0, 60_000))]],
      problems: ["corrupt: input"],
    });
  });

  test("gives all the content despite a wrong checksum", async () => {
    const damaged = gzipSync("one").fill(0, 15, 19);
    expect(await extract("gzip", Buffer.concat([damaged, gzipSync("two")]))).toEqual({
      members: [["input", "onetwo"]],
      problems: ["corrupt: input"],
    });
  });
});
