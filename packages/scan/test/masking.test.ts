import { expect, test } from "vitest";
import { listParts } from "../src/index.js";
import { box, boxes, extractor, format, hostOf, KEY, keys, named, run, scanner } from "./fixtures.js";

const everything = (rule: string, reveal = 0) =>
  scanner("all", async function* (part) {
    yield { rule, message: "m", start: 0, end: (await part.text()).length, reveal };
  });

test("a match is masked in the excerpt, message, member name and landmark", async () => {
  const sheet = extractor(
    "sheet",
    async function* () {
      yield { name: KEY, content: KEY, landmarks: [{ start: 0, name: KEY }] };
    },
    format("SHEET"),
  );
  const report = await run([keys, sheet], named({ a: "SHEET" }));

  expect(report.findings).toMatchObject([{ excerpt: "key_****" }]);
  expect(JSON.stringify(report)).not.toContain(KEY);
});

test("a password that is a plain word is not masked in the rule or the path", async () => {
  const { findings } = await run(
    [everything("password-in-url"), boxes],
    named({ a: box({ "password.txt": "password" }) }),
  );

  expect(findings).toMatchObject([{ rule: "password-in-url", path: ["a", "password.txt"], excerpt: "****" }]);
});

test("listed text hides a match that another match reveals", async () => {
  const { parts } = await listParts(
    await hostOf([everything("line", 99), keys]),
    named({ a: `x ${KEY} y` }),
    { text: true },
  );

  expect(parts[0]?.text).toBe("x key_**** y");
});

test("text is not listed when its scanner failed", async () => {
  const broken = scanner("broken", () => {
    throw new Error("boom");
  });
  const list = await listParts(await hostOf([broken]), named({ a: KEY }), { text: true });

  expect(list.problems).toHaveLength(1);
  expect(JSON.stringify(list)).not.toContain(KEY);
});

test("fingerprints survive moved lines, and differ by repeat and by file", async () => {
  const prints = async (name: string, content: string) =>
    (await run([keys], [{ name, content }])).findings.map((finding) => finding.fingerprint);
  const before = await prints("a", `${KEY} ${KEY}`);

  expect(await prints("a", `\n${KEY}\n${KEY}`)).toEqual(before);
  expect(new Set([...before, ...(await prints("b", KEY))]).size).toBe(3);
});

test("listed text hides the encoded form of a match", async () => {
  const hex = extractor(
    "hex",
    async function* (part) {
      for (const { index, 0: value } of (await part.text()).matchAll(/[\da-f]{40,}/g)) {
        yield {
          name: "hex",
          content: Buffer.from(value, "hex"),
          source: { start: index, end: index + value.length },
        };
      }
    },
    { role: "decoder" },
  );
  const content = `x ${Buffer.from(KEY).toString("hex")} y`;
  const { parts } = await listParts(await hostOf([hex, keys]), named({ a: content }), { text: true });

  expect(parts.map(({ text }) => text)).toEqual(["x **** y", "key_****"]);
});
