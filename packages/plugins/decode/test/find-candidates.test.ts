import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeRun } from "../src/decode/decode-run.js";
import { extractEncoded } from "../src/decode/extract-encoded.js";
import { findCandidates } from "../src/decode/find-candidates.js";
import { findEscaped } from "../src/decode/find-escaped.js";
import { findRuns } from "../src/decode/find-runs.js";
import { plainSearch } from "./plain-search.js";
import { SEEDED, scan, TOKEN } from "./tokens.js";

const SLICE_BYTES = 65_536;
const RUNS = { ...SEEDED, numRuns: 1500 };

const stringOf = (units, minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength, size: "max" });

const prose = stringOf([..."abcdefg XYZ019?>~\n\x1b\x01é€😀"], 12, 70);
const MAGICS = [
  "PK\x03\x04",
  "%PDF-",
  "7z\xbc\xaf\x27\x1c",
  "\xfd7zXZ\0",
  "\x28\xb5\x2f\xfd",
  "BZh91AY&SY",
  "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
];
const noise = fc.uint8Array({ minLength: 18, maxLength: 60 }).map((bytes) => Buffer.from(bytes));

const payloads = fc.oneof(
  fc.tuple(prose, fc.constantFrom("utf8", "latin1", "utf16le")).map((pair) => Buffer.from(...pair)),
  prose.map((text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()),
  prose.map((text) => gzipSync(text)),
  fc
    .tuple(fc.constantFrom(...MAGICS), noise)
    .map(([magic, rest]) => Buffer.concat([Buffer.from(magic, "latin1"), rest])),
  noise.map((name) => Buffer.concat([Buffer.alloc(257, name), Buffer.from("ustar"), Buffer.alloc(400)])),
  noise,
);

const encoded = fc
  .tuple(
    payloads,
    fc.constantFrom("base64", "base64url", "hex"),
    fc.constantFrom(24, 32, 60, 9999),
    fc.constantFrom("\n", " \r\n  ", "\\n", "\\\\r\\\\n", "&#10;", " \\\n"),
    fc.constantFrom("/", "\\/", "%2F", "\\u002f"),
  )
  .map(([bytes, encoding, width, gap, slash]) => {
    const lines = bytes.toString(encoding).match(new RegExp(`.{1,${width}}`, "g"));
    return lines.join(gap).replaceAll("/", slash);
  });

const pieces = fc.oneof(
  fc.constantFrom(..."\\%&\"' \n=:/-_.<", "0x", ": ", " => ", "://", "@"),
  fc.constantFrom(
    "\\n",
    "\\\\n",
    "\\t",
    '\\"',
    ':\\"',
    "\\/",
    "\\u0041",
    "\\u20ac",
    "\\xe9",
    "%41",
    "&#65;",
    "&quot;",
  ),
  fc.constantFrom("Password", "pwd", "SECRET", "token", "key", "auth", "credential", "PRIVATE_KEY", TOKEN),
  stringOf("abcxyz", 1, 26),
  stringOf("abcdefgAB1_.", 6, 20),
);

const assignments = fc
  .tuple(
    fc.constantFrom("Password", "db_pwd", "SECRET", "token", "apiKey", "auth.header", "credential", "name"),
    fc.constantFrom(":", " = ", '": ', '\\":', " => "),
    fc.constantFrom('\\"', "\\\\\\'", '"'),
    stringOf("abcxyz", 5, 12),
  )
  .map(([name, operator, quote, value]) => name + operator + quote + value + quote);

/** Texts that lie across the start, the end or no edge of a slice. */
const textsOf = (unit) =>
  fc
    .tuple(
      fc.oneof(fc.nat(40), fc.integer({ min: SLICE_BYTES - 200, max: SLICE_BYTES })),
      fc.array(unit, { maxLength: 16, size: "max" }),
    )
    .map(([indent, units]) => Buffer.from("\n".repeat(indent) + units.join("")));

const fastSearch = (text: Buffer) => findCandidates(text) ?? { runs: [], escapes: [] };

test("the prefilter keeps every run that is wrapped or holds a payload", () => {
  const read = (text, { runs }) =>
    findRuns(text, runs)
      .map((run) => ({ ...run, found: decodeRun(text, run) }))
      .filter(({ isWrapped, found }) => isWrapped || found.length > 0);

  const property = fc.property(textsOf(fc.oneof(encoded, pieces, pieces, pieces)), (text) => {
    expect(JSON.stringify(read(text, fastSearch(text)))).toBe(JSON.stringify(read(text, plainSearch(text))));
  });
  fc.assert(property, RUNS);
});

test("the prefilter keeps every escaped word that may hold a credential", () => {
  const property = fc.property(textsOf(fc.oneof(assignments, pieces, pieces, pieces)), (text) => {
    const kept = findEscaped(text, fastSearch(text).escapes, []);

    for (const { start, end } of findEscaped(text, plainSearch(text).escapes, []))
      expect(kept.some((stretch) => stretch.start <= start && end <= stretch.end)).toBe(true);
  });
  fc.assert(property, RUNS);
});

test("the prefilter drops long names and escaped code", () => {
  const code =
    'import a from "org/docs/Web/API/RTCIceCandidate/port";\nlastWeekOfYear:function(){ a = "quarter"; }';
  expect(findCandidates(Buffer.from(JSON.stringify(code)))).toBeUndefined();
});

test("a slice full of escapes is listed whole", () => {
  expect([...findCandidates(Buffer.from("&#".repeat(SLICE_BYTES))).escapes]).toHaveLength(SLICE_BYTES);
});

test("an escaped word of many megabytes is read", async () => {
  const text = Buffer.from(`%41${"A".repeat(8 << 20)}`);
  const { value } = await extractEncoded({ path: ["input"], utf8: async () => text }).next();
  expect(value.content.length).toBe(text.length - 2);
});

test("extractions that take turns do not disturb each other", async () => {
  const extractions = ["a", "b"].map((letter, indent) => {
    const line = `${" ".repeat(indent)}${Buffer.from(letter.repeat(30)).toString("base64")};\n`;
    return extractEncoded({ path: [letter], utf8: async () => Buffer.from(line.repeat(2)) });
  });

  for (let turn = 0; turn < 2; turn += 1) {
    const members = await Promise.all(extractions.map((extraction) => extraction.next()));
    expect(members.map(({ value }) => String(value.content))).toEqual(["a".repeat(30), "b".repeat(30)]);
  }
});

test("escapes beyond the last layer are reported", async () => {
  const nested = (layers: number) => `\\${"u005c".repeat(layers - 1)}n${TOKEN}`;

  expect(await scan(nested(3))).toMatchObject({ findings: [{ rule: "token" }], problems: [] });
  expect((await scan(nested(4))).problems).toMatchObject([{ code: "limit" }]);
});
