import { listParts } from "@partwise/devkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import plugins from "../src/index.js";
import { extract, fixture, HELLO } from "./extract.js";

function bsdArchive(files: [string, string][]) {
  const entries = files.map(([name, text]) => {
    const size = name.length + text.length;
    return `${`#1/${name.length}`.padEnd(48)}${String(size).padEnd(10)}\`\n${name}${text}${"\n".repeat(size % 2)}`;
  });
  return Buffer.from(`!<arch>\n${entries.join("")}`);
}

const files = fc.array(fc.tuple(fc.stringMatching(/^[a-z][a-z .]{0,30}$/), fc.string()), { minLength: 1 });

test("reads GNU names, short and long", async () => {
  expect(await extract("ar", fixture("gnu.a"))).toEqual({
    members: [
      ["ü日本.txt", "second\n"],
      ["a-name-of-over-sixteen-bytes.txt", HELLO],
    ],
    problems: [],
  });
});

test("gives back BSD entries, however the input is chunked", async () => {
  const property = fc.asyncProperty(files, fc.integer({ min: 1, max: 99 }), async (members, chunkSize) => {
    expect(await extract("ar", bsdArchive(members), { chunkSize })).toEqual({ members, problems: [] });
  });
  await fc.assert(property, { seed: 1 });
});

test("reports a cut, and keeps what follows a damaged header", async () => {
  expect((await extract("ar", fixture("gnu.a").subarray(0, -9))).problems).toEqual(["corrupt"]);
  expect(await extract("ar", Buffer.from("!<arch>\ntext"))).toEqual({
    members: [["(data at byte 8)", "text"]],
    problems: ["corrupt"],
  });
});

test("reaches the files of a Debian package", async () => {
  const { parts, problems } = await listParts(plugins, { "a.deb": fixture("sample.deb") });
  expect(parts.find(({ text }) => text === HELLO).path).toEqual([
    "a.deb",
    "data.tar.xz",
    "data.tar",
    "./etc/a.txt",
  ]);
  expect(problems).toEqual([]);
});
