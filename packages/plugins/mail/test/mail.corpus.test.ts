import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listParts } from "@partwise/devkit/testing";
import { expect, test } from "vitest";
import plugins from "../src/index.js";

const corpus = process.env.PARTWISE_CORPUS;
if (!corpus) throw new Error("Set PARTWISE_CORPUS to the folder that holds expected.json.");

const expected: Record<string, { members: string[]; phrases: string[] }> = JSON.parse(
  readFileSync(join(corpus, "expected.json"), "utf8"),
);
const messages = Object.entries(expected).filter(([file]) => /^(eml|msg)\//.test(file));
const squeeze = (text = "") => text.replace(/\s/g, "");

test.each(messages)("reads %s without the help of its name", async (file, { members, phrases }) => {
  const { parts, problems } = await listParts(plugins, { input: readFileSync(join(corpus, file)) });
  const text = parts.map((part) => squeeze(part.text)).join("\n");

  expect(parts.map(({ path }) => path.at(-1))).toEqual(expect.arrayContaining(["headers", ...members]));
  for (const phrase of phrases) expect(text).toContain(squeeze(phrase));
  // Attachments such as PDFs are left to other plugins.
  expect(problems.filter(({ message }) => !message.startsWith("no plugin opens"))).toEqual([]);
});
