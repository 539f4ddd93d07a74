import { type AST, parseRegExpLiteral } from "@eslint-community/regexpp";
import { describe, expect, test } from "vitest";
import { createFinder } from "../src/finder.js";
import { DEFAULT_REACH, LOOKBEHIND } from "../src/rule.js";
import { RULES } from "../src/rules/index.js";
import { build, SAMPLES } from "./samples.js";

const finder = createFinder(RULES);

function find(text: string) {
  const bytes = Buffer.from(text);
  return finder(bytes).map(({ rule, start, end }) => [rule.id, bytes.toString("utf8", start, end)]);
}

/** Upper bounds on what a node consumes, and on how far ahead of and behind its start it looks. */
function measure(node: AST.Node): { width: number; ahead: number; behind: number } {
  if (node.type === "Quantifier") {
    const { width, ahead, behind } = measure(node.element);
    return { width: width * node.max, ahead: width * (node.max - 1) + ahead, behind };
  }

  if (node.type === "Alternative") {
    return node.elements.map(measure).reduce(
      (sum, next) => ({
        width: sum.width + next.width,
        ahead: Math.max(sum.ahead, sum.width + next.ahead),
        behind: Math.max(sum.behind, next.behind),
      }),
      { width: 0, ahead: 0, behind: 0 },
    );
  }

  if (!("alternatives" in node)) return { width: 1, ahead: 1, behind: 0 };

  const options = node.alternatives.map(measure);
  const most = (key: "width" | "ahead" | "behind") => Math.max(...options.map((option) => option[key]));

  if (node.type !== "Assertion")
    return { width: most("width"), ahead: most("ahead"), behind: most("behind") };
  if (node.kind === "lookahead") return { width: 0, ahead: most("ahead"), behind: most("behind") };
  return { width: 0, ahead: most("ahead"), behind: most("width") + most("behind") };
}

test("has one set of samples for each rule, and no id twice", () => {
  expect(RULES.map(({ id }) => id).sort()).toEqual(Object.keys(SAMPLES).sort());
});

describe.each(RULES)("$id", ({ id, pattern, reach = DEFAULT_REACH }) => {
  const { matches = [], misses = [] } = SAMPLES[id] ?? {};

  test("finds its samples whole, whatever their random characters", () => {
    expect(matches).not.toHaveLength(0);

    for (const template of matches) {
      for (let seed = 0; seed < 40; seed++) {
        const { text, secret } = build(template, seed);
        expect(find(`é = "${text}";`)).toEqual([[id, secret]]);
      }
    }
  });

  test("passes over near misses", () => {
    expect(misses).not.toHaveLength(0);
    expect(misses.flatMap((template) => find(build(template).text))).toEqual([]);
  });

  test("cannot look beyond its window", () => {
    const { ahead, behind } = measure(parseRegExpLiteral(new RegExp(pattern)).pattern);

    expect(ahead).toBeLessThanOrEqual(reach);
    expect(behind).toBeLessThan(LOOKBEHIND);
    expect(reach).toBeLessThanOrEqual(32 * 1024);
  });
});

describe("a token", () => {
  const token = build("ghp_{alnum:36}").text;

  test.each(["", "\\n", "%3D", "\\u003d", "\x1b[1;31m", "TOKEN_", "日本"])("is found after %j", (before) => {
    expect(find(before + token)).toEqual([["github-token", token]]);
  });

  test("is one finding when it is also the password of a URL", () => {
    expect(find(`https://ci:${token}@host/`)).toEqual([["github-token", token]]);
  });

  test.each(["x".repeat(36), "0".repeat(36), "{alnum:29}EXAMPLE", "0123456789abcdefghijklmnopqrstuvwxyz"])(
    "is a placeholder with the body %s",
    (body) => expect(find(build(`ghp_${body}`).text)).toEqual([]),
  );

  test.each(["xxxx", "XXXX", "test", "fake", "1234", "0000"])("is found with a chance %s in it", (word) => {
    expect(find(build(`ghp_{alnum:16}${word}{alnum:16}`).text)).toHaveLength(1);
  });
});
