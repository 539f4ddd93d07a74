import { describe, expect, test } from "vitest";
import { buildTar, paxEntry, tarEntry } from "./build-tar.js";
import { extract, noise } from "./extract.js";

const a = tarEntry("a", "first");
const A = ["a", "first"];
const long = "ø/".repeat(200).concat("name");
const large = noise(1_500_000);
const sparse = { "GNU.sparse.major": "1", "GNU.sparse.name": "disk" };

describe("tar", () => {
  test.each([
    ["a ustar prefix", [tarEntry("x", "data", { fields: { 345: "dir" } })], "dir/x"],
    ["a GNU long name", [tarEntry("@", `${long}\0`, { type: "L" }), tarEntry("x", "data")], long],
    ["a pax name", [paxEntry({ path: long }), tarEntry("x", "data")], long],
    ["a pax size", [paxEntry({ size: "4" }), tarEntry("x", "data", { fields: { 124: "0\0" } })], "x"],
    ["a base-256 size", [tarEntry("x", "data", { fields: { 124: `\x80${"\0".repeat(10)}\x04` } })], "x"],
    ["a Latin-1 name", [tarEntry("x", "data", { fields: { 0: "\xe5" } })], "å"],
  ])("reads an entry with %s", async (_, entries, name) => {
    expect(await extract("tar", buildTar(...entries, a))).toEqual({
      members: [[name, "data"], A],
      problems: [],
    });
  });

  test("gives a pax sparse file as stored, and reports that its map is not applied", async () => {
    const stored = `${"1\n4096\n4\n".padEnd(512, "\0")}data`;
    expect(await extract("tar", buildTar(paxEntry(sparse), tarEntry("x", stored), a))).toEqual({
      members: [["disk", stored], A],
      problems: ["unsupported: disk"],
    });
  });

  test("reads a GNU sparse file with a long map", async () => {
    const entry = tarEntry("disk", "data", { type: "S", format: "gnu", fields: { 482: "\x01" } });
    const tar = buildTar(entry.subarray(0, 512), Buffer.alloc(512), entry.subarray(512), a);
    expect(await extract("tar", tar)).toEqual({ members: [["disk", "data"], A], problems: [] });
  });

  test("leaves out links, devices and folders", async () => {
    const others = [..."123456"].map((type) => tarEntry("x", "", { type, fields: { 124: "00000001000" } }));
    expect(await extract("tar", buildTar(...others, tarEntry("dir/"), a))).toEqual({
      members: [A],
      problems: [],
    });
  });

  test.each([100, 1_200_000])("gives the %i bytes of a member that was cut", async (length) => {
    const tar = buildTar(a, tarEntry("cut", large.slice(0, length + 50))).subarray(0, 1536 + length);
    expect(await extract("tar", tar)).toEqual({
      members: [A, ["cut", large.slice(0, length)]],
      problems: ["corrupt"],
    });
  });

  test("accepts an archive that holds only a global header", async () => {
    const tar = buildTar(tarEntry("global", "15 comment=abc\n", { type: "g" }));
    expect(await extract("tar", tar)).toEqual({ members: [], problems: [] });
  });

  test("reports a cut between members", async () => {
    expect(await extract("tar", a)).toEqual({ members: [A], problems: ["corrupt"] });
  });

  test("reads archives and text after the end marker", async () => {
    const bytes = Buffer.concat([buildTar(a), buildTar(a), Buffer.from("tail")]);
    expect(await extract("tar", bytes)).toEqual({
      members: [A, A, ["(data at byte 4096)", "tail"]],
      problems: [],
    });
  });

  test("reads on after a damaged header", async () => {
    const damaged = tarEntry("x", "orphan").fill("?", 0, 4);
    expect(await extract("tar", buildTar(damaged, a))).toEqual({
      members: [["(data at byte 512)", expect.stringContaining("orphan")], A],
      problems: ["corrupt"],
    });
  });
});
