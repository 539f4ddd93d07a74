import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listParts } from "@partwise/devkit/testing";
import { expect, test } from "vitest";
import plugins from "../src/index.js";

const corpus = process.env.PARTWISE_CORPUS;
if (!corpus) throw new Error("Set PARTWISE_CORPUS to the folder that holds expected.json.");

const expected: Record<string, { phrases: string[] }> = JSON.parse(
  readFileSync(join(corpus, "expected.json"), "utf8"),
);
const documents = Object.entries(expected).filter(([file]) => /^(docx|xlsx)\//.test(file));

test.each(documents)("reads %s without the help of its name", async (file, { phrases }) => {
  const { parts, problems } = await listParts(plugins, { input: readFileSync(join(corpus, file)) });
  const text = parts
    .filter(({ mediaType }) => mediaType === "text/plain")
    .map((part) => part.text)
    .join("\n");

  expect(phrases.filter((phrase) => !text.includes(phrase))).toEqual([]);
  expect(problems).toEqual([]);
});
