import { defineScanner, type IPart, unreadable } from "@partwise/contracts";
import { expect, test } from "vitest";
import { extractor, format, found, KEY, keys, named, problems, run, scanner } from "./fixtures.js";

test.each([{ rule: "" }, { start: -1 }, { start: 999 }])(
  "a match with %o fails only its own plugin",
  async (flaw) => {
    const bad = scanner("bad", async function* () {
      yield { rule: "r", message: "m", ...flaw };
    });
    const report = await run([bad, keys], named({ a: KEY }));

    expect(report).toMatchObject({
      findings: [{ plugin: "keys" }],
      problems: [{ code: "plugin-failed", plugin: "bad" }],
    });
  },
);

test("a scanner that cannot start is reported once", async () => {
  const dead = defineScanner({ id: "dead", accepts: ["*"], create: () => Promise.reject(new Error("boom")) });
  const report = await run([dead, keys], named({ a: KEY, b: KEY }));

  expect([found(report), problems(report)]).toEqual([["a", "b"], ["plugin-failed: "]]);
});

test.each([
  ["corrupt", unreadable("corrupt", "cut off")],
  ["plugin-failed", new Error("boom")],
])("members before a %s error are scanned", async (code, error) => {
  const partial = extractor(
    "partial",
    async function* () {
      yield { name: "locked", problem: "encrypted", message: "needs a password" };
      yield { name: "open", content: KEY };
      throw error;
    },
    format("PART"),
  );
  const report = await run([partial, keys], named({ a: "PART" }));

  expect([found(report), problems(report)]).toEqual([["a > open"], [`${code}: a`, "encrypted: a > locked"]]);
});

test("a part that a plugin keeps cannot be read later", async () => {
  let kept: IPart | undefined;
  const keeper = scanner("keeper", async function* (part) {
    kept = part;
    yield { rule: "r", message: await part.text() };
  });
  await run([keeper], named({ a: "text" }));

  await expect(kept?.text()).rejects.toThrow("after the call");
});
