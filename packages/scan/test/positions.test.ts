import fc from "fast-check";
import { expect, test } from "vitest";
import { chunks, KEY, keys, MIB, named, run, scanner } from "./fixtures.js";

const byteKeys = scanner("byte-keys", async function* (part) {
  const bytes = Buffer.from(await part.utf8());
  for (let start = bytes.indexOf(KEY); start !== -1; start = bytes.indexOf(KEY, start + 1)) {
    yield { rule: "key", message: "key", start, end: start + KEY.length, unit: "utf8" };
  }
});

function utf32(text: string) {
  const bytes = Buffer.alloc(text.length * 4);
  let size = 0;
  for (const character of text) size = bytes.writeUInt32LE(character.codePointAt(0) ?? 0, size);
  return bytes.subarray(0, size);
}

const ENCODINGS = {
  "UTF-8": (text: string) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-32": (text: string) => utf32(`\ufeff${text}`),
  "Windows-1252": (text: string) => Buffer.from(text.replaceAll("😀", "ää"), "latin1"),
};

async function expectPlaces(text: string, content: Buffer | AsyncIterable<Uint8Array>) {
  const expected = text
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) => [...line.matchAll(/key_/g)].map((match) => `${index + 1}:${match.index + 1}`));
  const report = await run([keys, byteKeys], named({ a: content }));

  for (const id of ["keys", "byte-keys"]) {
    const own = report.findings.filter(({ plugin }) => plugin === id);
    expect(own.map(({ line, column }) => `${line}:${column}`)).toEqual(expected);
  }
}

const snippet = fc
  .array(fc.constantFrom(KEY, "\n", "\r\n", "\r", "é ", "😀", "word"), { minLength: 8, size: "medium" })
  .map((pieces) => pieces.join(""));

test.each(Object.entries(ENCODINGS))("every match in %s text has its line and column", async (_, encode) => {
  await fc.assert(
    fc.asyncProperty(snippet, (text) => expectPlaces(text, encode(text))),
    { seed: 1, numRuns: 30 },
  );
});

test.each(Object.entries(ENCODINGS))(
  "every match in %s text that is cut into windows has its line and column",
  async (name, encode) => {
    const characters = ((17 * MIB) / encode("x".repeat(1000)).length) * 1000;
    const property = fc.asyncProperty(snippet, fc.integer({ min: 60_000, max: 900_000 }), (piece, size) => {
      const unit = `${piece}${KEY}${"x".repeat(4001)}`;
      const text = unit.repeat(Math.ceil(characters / unit.length));
      return expectPlaces(text, chunks(encode(text), size));
    });

    await fc.assert(property, { seed: name.length, numRuns: 1, endOnFailure: true });
  },
);

test("a match that lies across a window's edge is found once", async () => {
  const text = `${`${" ".repeat(65_536 - 28)}${KEY}`.repeat(270)}\n`.padStart(270 * 65_536 + 15);
  await expectPlaces(text, Buffer.from(text));
});

test("a value that repeats on a 200,000-character line is found each time", async () => {
  const text = `${KEY}${"😀".repeat(100_000)}${KEY} ${KEY}`;
  await expectPlaces(text, Buffer.from(text));
});

test.each([
  ["utf16", 1, 4],
  ["utf8", 2, 6],
] as const)("a %s offset inside a character shifts no later match", async (unit, inside, later) => {
  const sloppy = scanner("sloppy", async function* () {
    for (const start of [inside, later]) yield { rule: "r", message: "m", start, end: start + 1, unit };
  });
  const { findings } = await run([sloppy], named({ a: "😀abcdefg" }));

  expect(findings.map(({ column }) => column)).toEqual([1, 5]);
});
