import { listParts } from "@partwise/devkit/testing";
import { describe, expect, test } from "vitest";
import plugins from "../src/index.js";
import { buildZip, unicodePath } from "./build-zip.js";
import { extract, noise } from "./extract.js";

const a = { name: "a", content: "first" };
const b = { name: "b", content: "second" };
const [A, B] = [a, b].map(({ name, content }) => [name, content]);
const large = noise(1_500_000);

describe("zip", () => {
  test.each([0, 8])("reads small, empty and large entries of method %i, and no folders", async (method) => {
    const entries = [a, { name: "dir/" }, { name: "empty" }, { name: "large", content: large }];
    const zip = buildZip(entries.map((entry) => ({ ...entry, method })));
    expect(await extract("zip", zip)).toEqual({
      members: [A, ["empty", ""], ["large", large]],
      problems: [],
    });
  });

  test("decodes names in UTF-8, CP437 and the Unicode field, unless that field is stale", async () => {
    const zip = buildZip([
      { name: "søk" },
      { name: Buffer.from([0x81, 0xe1, 0xfe]) },
      { name: "??", extra: unicodePath("??", "秘密") },
      { name: "renamed", extra: unicodePath("??", "秘密") },
    ]);
    expect((await extract("zip", zip)).members.map(([name]) => name)).toEqual([
      "søk",
      "üß■",
      "秘密",
      "renamed",
    ]);
  });

  test("keeps odd and repeated names as they are", async () => {
    const names = ["../up", "/root", "C:\\x\\y", "same", "same"];
    const { members } = await extract("zip", buildZip(names.map((name) => ({ name }))));
    expect(members.map(([name]) => name)).toEqual(names);
  });

  test.each([
    ["ZipCrypto", { flags: 1 }, "encrypted"],
    ["AES", { flags: 1, method: 99 }, "encrypted"],
    ["an unknown method", { method: 98 }, "unsupported"],
    ["a wrong checksum", { checksum: 1 }, "corrupt"],
    ["a wrong checksum on much content", { checksum: 1, content: large }, "corrupt"],
    ["damaged data", { data: Buffer.from([0xff, 0xff]) }, "corrupt"],
    ["too small a size", { size: 1, content: large.slice(0, 9000) }, "corrupt"],
    ["too large a size", { size: 2 ** 31 }, "corrupt"],
    ["an offset past the end", { offset: 2 ** 30 }, "corrupt"],
  ])("reports an entry with %s and reads the others", async (_, fault, code) => {
    const { members, problems } = await extract(
      "zip",
      buildZip([a, { name: "x", content: "x", ...fault }, b]),
    );
    expect(problems).toEqual([`${code}: x`]);
    expect(members).toEqual(expect.arrayContaining([A, B]));
  });

  test("reads shared data only once", async () => {
    const { members, problems } = await extract(
      "zip",
      buildZip([a, { ...a, offset: 0 }, { ...a, offset: 0 }]),
    );
    expect(members.filter(([name]) => name === "a")).toEqual([A]);
    expect(problems).toEqual(["corrupt: a", "corrupt: a"]);
  });

  test("finds the entries that too low a count leaves out, and reports the damage", async () => {
    const zip = buildZip([a, b]);
    zip.writeUInt16LE(1, zip.length - 12);
    const { parts, problems } = await listParts(plugins, { "a.zip": zip });

    expect(parts.map(({ text }) => text)).toEqual(expect.arrayContaining(["first", "second"]));
    expect(problems).toMatchObject([{ code: "corrupt" }]);
  });

  test("yields comments", async () => {
    const { members } = await extract("zip", buildZip([{ ...a, comment: "one" }], { comment: "all" }));
    expect(members).toEqual([A, ["a (comment)", "one"], ["(comment)", "all"]]);
  });

  test.each([false, true])("yields the data before and after an archive (zip64: %s)", async (zip64) => {
    const bytes = Buffer.concat([Buffer.from("#!/bin/sh\n"), buildZip([a], { zip64 }), Buffer.from("tail")]);
    expect(await extract("zip", bytes)).toEqual({
      members: [["(data at byte 0)", "#!/bin/sh\n"], A, [`(data at byte ${bytes.length - 4})`, "tail"]],
      problems: [],
    });
  });

  test.each([undefined, "signed", "bare"] as const)(
    "salvages a cut archive (descriptor: %s)",
    async (streamed) => {
      const entries = [a, { ...b, method: 0 }, { name: "cut", content: large }];
      const zip = buildZip(entries.map((entry) => ({ ...entry, streamed })));
      const { members, problems } = await extract("zip", zip.subarray(0, 50_000));

      expect(members).toEqual([A, B, ["cut", expect.stringContaining(large.slice(0, 60_000))]]);
      expect(problems).toEqual(["corrupt: cut", "corrupt"]);
    },
  );
});
