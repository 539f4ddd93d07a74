import fc from "fast-check";
import { expect, test } from "vitest";
import { createFinder, type Secret } from "../src/finder.js";
import { createPrefilter, SLICE_LENGTH } from "../src/prefilter/prefilter.js";
import { LOOKBEHIND } from "../src/rule.js";
import { RULES } from "../src/rules/index.js";
import { build, SAMPLES } from "./samples.js";

const EXPRESSIONS = new Map(RULES.map((rule) => [rule, new RegExp(rule.pattern, "dg")]));

/** Runs every rule over the whole text, with no keywords and no windows. */
function findPlainly(bytes: Buffer) {
  const text = bytes.toString("latin1");
  const all: Omit<Secret, "confidence">[] = [];

  for (const [rule, expression] of EXPRESSIONS) {
    for (const match of text.matchAll(expression)) {
      const [start, end] = match.indices?.groups?.secret ?? [match.index, match.index + match[0].length];
      const reveal = match.groups?.prefix?.length ?? 0;
      if (!rule.isPlaceholder(text.slice(start + reveal, end))) all.push({ rule, start, end, reveal });
    }
  }

  const specific = firstOfOverlapping(all.filter(({ rule }) => !rule.isGeneric));
  const generic = all.filter(
    ({ rule, start, end }) =>
      rule.isGeneric && specific.every((other) => other.end <= start || end <= other.start),
  );

  return firstOfOverlapping([...specific, ...generic]);
}

function firstOfOverlapping(secrets: Omit<Secret, "confidence">[]) {
  let covered = 0;
  return secrets
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start, end }) => {
      if (start < covered) return false;
      covered = end;
      return true;
    });
}

function locate({ rule, start, end }: Omit<Secret, "confidence">, shift = 0) {
  return [rule.id, start + shift, end + shift];
}

test("finds exactly what plain matching of every rule finds", () => {
  const templates = Object.values(SAMPLES).flatMap(({ matches, misses }) => [...matches, ...misses]);
  const sample = fc.tuple(fc.constantFrom(...templates), fc.nat()).map((pair) => build(...pair).text);
  const letter = fc.mixedCase(fc.constantFrom(..."abcdefghijklmnopqrstuvwxyz"));
  const piece = fc.oneof(
    { weight: 4, arbitrary: sample },
    { weight: 4, arbitrary: fc.constantFrom(" ", "\n", "\\n", '"', "-", "é", "@host", "a://b:") },
    fc.tuple(sample, fc.nat(120)).map(([text, length]) => text.slice(0, length)),
    fc.constantFrom(...RULES.flatMap(({ keywords }) => keywords)),
    fc.tuple(fc.constantFrom("", "\\", "%3", "\\u003", "[0"), letter, sample).map((parts) => parts.join("")),
    fc.nat(3000).map((length) => " ".repeat(length)),
    fc.string({ unit: "binary" }),
  );

  const find = createFinder(RULES);
  let found = 0;

  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 60, size: "max" }),
      fc.nat(3),
      fc.nat(),
      (pieces, misalignment, cut) => {
        const bytes = Buffer.from(" ".repeat(misalignment) + pieces.join("")).subarray(misalignment);
        const expected = findPlainly(bytes);
        found += expected.length;

        expect(find(bytes).map(({ confidence, ...secret }) => secret)).toEqual(expected);

        // Again, with the edge of a slice somewhere in the text. No rule sees beyond the margin into the padding.
        const withMargin = Buffer.concat([Buffer.alloc(LOOKBEHIND, " "), bytes]);
        const padding = Buffer.alloc(SLICE_LENGTH - LOOKBEHIND - (cut % (bytes.length + 1)), " ");

        expect(find(Buffer.concat([padding, withMargin])).map((secret) => locate(secret))).toEqual(
          findPlainly(withMargin).map((secret) => locate(secret, padding.length)),
        );
      },
    ),
    { seed: 2, numRuns: 250 },
  );

  expect(found).toBeGreaterThan(500);
});

test("finds a sample of each rule wherever the edge of a slice cuts its beginning", () => {
  const find = createFinder(RULES);

  for (const template of Object.values(SAMPLES).flatMap(({ matches }) => matches.slice(0, 1))) {
    const sample = Buffer.from(`\n${build(template).text}`);
    const expected = findPlainly(sample);
    expect(expected).not.toEqual([]);

    for (let cut = 0; cut <= Math.min(sample.length, 24); cut++) {
      const padding = Buffer.alloc(SLICE_LENGTH - cut, "\n");
      const found = find(Buffer.concat([padding, sample]));

      expect(found.map((secret) => locate(secret))).toEqual(
        expected.map((secret) => locate(secret, padding.length)),
      );
    }
  }
});

test("visits each occurrence of any keywords once, in order, in either case and across slices", () => {
  const unit = fc.constantFrom("a", "B", "b", "_");
  const keywords = fc.array(fc.string({ unit, minLength: 3, maxLength: 6 }), { maxLength: 250, size: "max" });
  const indent = fc.oneof(
    fc.constant(0),
    fc.tuple(fc.constantFrom(1, 2), fc.nat(30)).map(([slices, cut]) => slices * SLICE_LENGTH - cut),
  );
  const texts = fc.array(fc.tuple(indent, fc.string({ unit, maxLength: 30, size: "max" })), {
    minLength: 2,
    maxLength: 4,
  });

  fc.assert(
    fc.property(keywords, texts, (words, inputs) => {
      // One prefilter serves all the texts, so that each meets the remains of the one before.
      const prefilter = createPrefilter(words.map((text) => ({ text })));

      for (const [spaces, text] of inputs) {
        const visits: [string, number][] = [];
        prefilter(Buffer.from(" ".repeat(spaces) + text), (word, offset) =>
          visits.push([word.text, offset - spaces]),
        );

        const expected = [...text].flatMap((_, offset) =>
          words
            .toReversed()
            .filter((word) => text.toLowerCase().startsWith(word.toLowerCase(), offset))
            .map((word) => [word, offset]),
        );
        expect(visits).toEqual(expected);
      }
    }),
    { seed: 2, numRuns: 200 },
  );
});

test("visits every offset of slices that hold nothing but a keyword", () => {
  const bytes = Buffer.alloc(2 * SLICE_LENGTH + 5, "a");
  const offsets: number[] = [];
  createPrefilter([{ text: "a".repeat(20) }])(bytes, (_, offset) => offsets.push(offset));

  expect(offsets).toEqual(Array.from({ length: bytes.length - 19 }, (_, offset) => offset));
});

test("refuses a keyword that is too short to index", () => {
  expect(() => createPrefilter([{ text: "sk" }])).toThrow('"sk" is too short');
});
