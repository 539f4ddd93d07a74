import { stripVTControlCharacters } from "node:util";
import { createService } from "@partwise/devkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import reporters from "../src/index.js";

const [pretty, json] = await Promise.all(reporters.map((plugin) => createService(plugin)));

const summary = { inputs: 1, parts: 6, bytes: 18211, ignored: 0 };
const clean = { version: 1, findings: [], problems: [], summary };
const token = {
  plugin: "secrets",
  rule: "github-token",
  severity: "high",
  message: "GitHub access token",
  path: ["in.eml", "docs.zip", "conf/.env"],
  line: 3,
  column: 7,
  excerpt: "ghp_****",
  fingerprint: "a1",
};

const leaky = {
  ...clean,
  findings: [
    token,
    { ...token, rule: "key", severity: "critical", message: "Private key", line: 12, excerpt: "****" },
    {
      plugin: "names",
      rule: "dump",
      severity: "low",
      message: "A dump",
      path: ["db.sql"],
      fingerprint: "b2",
    },
  ],
  problems: [
    { code: "encrypted", path: ["pay.zip", "a.txt"], plugin: "zip", message: "It needs a password." },
    { code: "plugin-failed", path: [], message: "It crashed." },
  ],
};

const STEERING = [..."\0\t\r\n\u001b\u007f\u0085\u009b\u2028\u202e\u2066"];
const foreignText = fc.string({ unit: fc.constantFrom(...STEERING, ...'a"\\é😀'), minLength: 1 });
const filledWith = (text) => ({
  ...clean,
  findings: [{ ...token, rule: text, message: text, excerpt: text, path: [text, text] }],
  problems: [{ code: text, path: [text], plugin: text, message: text }],
});

describe.each([
  ["pretty", pretty],
  ["json", json],
])("%s", (_id, reporter) => {
  test("lets no foreign text steer the terminal or add a line", async () => {
    const steering = async (text) => {
      const output = await reporter.render(filledWith(text), { color: false });
      return [...output].filter((character) => STEERING.includes(character));
    };

    const lineBreaks = await steering("a");
    const property = fc.asyncProperty(foreignText, async (text) => {
      expect(await steering(text)).toEqual(lineBreaks);
    });

    await fc.assert(property, { seed: 1 });
  });
});

describe("pretty", () => {
  test("groups findings by file, then lists problems, then sums up", async () => {
    expect(await pretty.render(leaky, { color: false })).toBe(`in.eml › docs.zip › conf/.env
  3:7   high      github-token  GitHub access token  ghp_****
  12:7  critical  key           Private key          ****

db.sql
  -  low  dump  A dump

Problems (the scan is incomplete)
  encrypted  pay.zip › a.txt  (plugin zip)
    It needs a password.
  plugin-failed
    It crashed.

3 findings (1 critical, 1 high, 1 low), 2 problems. Scanned 6 parts of 1 input (18.2 kB).
`);
  });

  test.each([
    [{ inputs: 1, parts: 1, bytes: 999, ignored: 0 }, "1 part of 1 input (999 B)"],
    [
      { inputs: 2, parts: 13225, bytes: 999_999, ignored: 3 },
      "13,225 parts of 2 inputs (1.0 MB), ignored 3 paths",
    ],
  ])("gives a clean scan one line: %j", async (summary, work) => {
    expect(await pretty.render({ ...clean, summary }, { color: false })).toBe(
      `No findings. Scanned ${work}.\n`,
    );
  });

  test("adds colour on request, and changes nothing else", async () => {
    const colored = await pretty.render(leaky, { color: true });

    expect(colored).toContain("\u001b[31mhigh\u001b[39m");
    expect(stripVTControlCharacters(colored)).toBe(await pretty.render(leaky, { color: false }));
  });
});

describe("json", () => {
  test("parses back to the report, whatever its text and even when colour is welcome", async () => {
    const property = fc.asyncProperty(foreignText.map(filledWith), async (report) => {
      expect(JSON.parse(await json.render(report, { color: true }))).toEqual(report);
    });

    await fc.assert(property, { seed: 1 });
  });
});
