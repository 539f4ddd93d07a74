import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { clean, detailed, filledWith, forHostileText, render } from "./sample-reports.js";

const corpus = process.env.PARTWISE_CORPUS;
if (!corpus) throw new Error("Set PARTWISE_CORPUS to the folder that holds sarif-schema-2.1.0.json.");

const schema = JSON.parse(readFileSync(join(corpus, "sarif-schema-2.1.0.json"), "utf8"));
const validate = addFormats(new Ajv({ strict: false })).compile(schema);

async function errorsIn(report) {
  validate(JSON.parse(await render("sarif", report)));

  return validate.errors ?? [];
}

test.each(Object.entries({ clean, detailed }))(
  "writes a %s report that the schema accepts",
  async (_name, report) => {
    expect(await errorsIn(report)).toEqual([]);
  },
);

test("stays valid, URIs included, whatever the text", () =>
  forHostileText(async (text) => {
    expect(await errorsIn(filledWith(text))).toEqual([]);
  }));
