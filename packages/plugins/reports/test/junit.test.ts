import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import {
  clean,
  detailed,
  filledWith,
  forHostileText,
  render,
  reportOf,
  token,
  unspell,
} from "./sample-reports.js";

/** The attributes of each element, by its name. The parser throws on XML that is not well-formed. */
async function elementsOf(report) {
  const elements = {};
  const parser = new SaxesParser();

  parser.on("opentag", ({ name, attributes }) => {
    elements[name] = [...(elements[name] ?? []), attributes];
  });
  parser.write(await render("junit", report)).close();

  return elements;
}

test("makes findings failures and problems errors", async () => {
  const { testsuite, testcase, failure, error } = await elementsOf(detailed);

  expect(testsuite).toMatchObject([{ tests: "6", failures: "4", errors: "2" }]);
  expect(testcase[0].name).toBe("github-token in in.eml › docs.zip › conf/.env:3:7");
  expect(failure.map(({ type }) => type)).toEqual(["critical", "medium", "high", "high"]);
  expect(error.map(({ type }) => type)).toEqual(["encrypted", "plugin-failed"]);
});

test("makes a clean scan one test that passes", async () => {
  const { testsuite, testcase, failure, error } = await elementsOf(clean);

  expect(testsuite).toMatchObject([{ tests: "1", failures: "0", errors: "0" }]);
  expect([testcase.length, failure, error]).toEqual([1, undefined, undefined]);
});

test("names two findings in one place differently", async () => {
  const { testcase } = await elementsOf(reportOf(token, token));

  expect(testcase[0].name).not.toBe(testcase[1].name);
});

test("is well-formed and loses nothing, whatever the text", () =>
  forHostileText(async (text) => {
    const { failure, error } = await elementsOf(filledWith(text));

    expect([...failure, ...error].map(({ message }) => unspell(message))).toEqual([text, text]);
  }));
