import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listParts } from "@partwise/devkit/testing";
import { expect, test } from "vitest";
import plugins from "../src/index.js";

const corpus = process.env.PARTWISE_CORPUS;
if (!corpus) throw new Error("Set PARTWISE_CORPUS to the folder that holds expected.json.");

const expected: Record<string, { members?: string[]; problem?: string }> = JSON.parse(
  readFileSync(join(corpus, "expected.json"), "utf8"),
);
const archives = Object.entries(expected).filter(([file]) => /^(zip|tar)\//.test(file));

test.each(archives)("reads %s without the help of its name", async (file, { members = [], problem }) => {
  const { parts, problems } = await listParts(plugins, { input: readFileSync(join(corpus, file)) });

  expect(parts.map(({ path }) => path.at(-1))).toEqual(expect.arrayContaining(members));
  expect([...new Set(problems.map(({ code }) => code))]).toEqual(problem ? [problem] : []);
});
