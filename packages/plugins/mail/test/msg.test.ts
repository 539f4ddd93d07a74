import CFB from "cfb";
import fc from "fast-check";
import { expect, test } from "vitest";
import { find, TOKEN } from "./find.js";

const ATTACHMENT = "__attach_version1.0_#00000000";
const wide = (text: string) => Buffer.from(text, "utf16le");

function ole(streams: Record<string, Buffer>): Buffer {
  const file = CFB.utils.cfb_new();
  for (const [path, content] of Object.entries(streams))
    CFB.utils.cfb_add(file, `/${path.replaceAll("$", "__substg1.0_")}`, content);
  return CFB.write(file, { type: "buffer" });
}

function rtf(source: string) {
  const header = Buffer.alloc(16);
  header.writeUInt32LE(source.length + 12, 0);
  header.writeUInt32LE(source.length, 4);
  header.write("MELA", 8);
  return Buffer.concat([header, Buffer.from(source)]);
}

test.each([
  ["headers", { $0037001F: wide(`Re: ${TOKEN}`), $0E1D001F: wide(TOKEN) }],
  ["body", { $1000001E: Buffer.from(TOKEN) }],
  ["html body", { $10130102: Buffer.from(TOKEN.replace("_", "<b>_</b>")) }],
  [
    "rtf body",
    { $10090102: rtf(`{\\rtf1{\\fonttbl{\\f0 Arial;}}${TOKEN.replace("_", "{\\b \\'5f}")}\\par}`) },
  ],
  [
    "a.txt",
    {
      [`${ATTACHMENT}/$3707001F`]: wide("a.txt"),
      [`${ATTACHMENT}/$37010102`]: Buffer.from(TOKEN.padEnd(5000)),
    },
  ],
  [
    "Fwd/body",
    { [`${ATTACHMENT}/$3001001F`]: wide("Fwd"), [`${ATTACHMENT}/$3701000D/$1000001F`]: wide(TOKEN) },
  ],
])("finds a token once in %s", async (place, streams) => {
  const message = ole({
    $001A001F: wide("IPM.Note"),
    "__nameid_version1.0/$10090102": Buffer.alloc(16, 9),
    ...streams,
  });
  expect(await find(message)).toMatchObject({ places: [place], codes: [] });
});

test("leaves a Word file that embeds a message to be reported", async () => {
  const document = ole({ WordDocument: wide("text"), "ObjectPool/$1000001F": wide("hi") });
  expect((await find(document)).codes).toEqual(["unsupported"]);
});

test("blames the file, and ends, whatever is damaged", async () => {
  const message = ole({ $1000001F: wide(TOKEN.repeat(200)), $10090102: rtf("{\\rtf1 hi}") });
  const change = fc.tuple(fc.integer({ min: 2, max: 640 }), fc.nat(24));

  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 8, maxLength: 30 }), async (changes) => {
      const damaged = Buffer.from(message);
      for (const [word, value] of changes) damaged.writeUInt32LE(value, word * 4);

      expect(["corrupt", "unsupported"]).toEqual(expect.arrayContaining((await find(damaged)).codes));
    }),
    { seed: 1, numRuns: 100 },
  );
});
