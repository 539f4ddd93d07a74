import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { clean, detailed, filledWith, forHostileText, render, unspell } from "./sample-reports.js";

const rowsOf = async (report) =>
  parse(await render("csv", report), { columns: true, record_delimiter: "\r\n" });

test("gives each finding and problem a row", async () => {
  expect(await rowsOf(detailed)).toMatchObject([
    { kind: "finding", file: "in.eml", path: "in.eml > docs.zip > conf/.env", line: "3", column: "7" },
    { landmark: "B7", confidence: "low" },
    { encodedAt: "secret.yaml:6:10" },
    { commit: detailed.findings[3].commit },
    { kind: "problem", rule: "encrypted", plugin: "zip", severity: "" },
    { kind: "problem", message: "It crashed.", file: "" },
  ]);
});

test("gives a clean scan only the header", async () => {
  expect(await render("csv", clean)).toMatch(/^kind,[\w,]+\r\n$/);
});

test("keeps any text in its cell, adding only apostrophes", () =>
  forHostileText(async (text) => {
    const rows = await rowsOf(filledWith(text));
    const expected = text.toWellFormed().replaceAll("'", "");

    expect(rows.map(({ message }) => unspell(message).replaceAll("'", ""))).toEqual([expected, expected]);
  }));

test("starts no cell with a formula, even where a spreadsheet splits at semicolons", () =>
  forHostileText(async (text) => {
    const cells = (await rowsOf(filledWith(text))).flatMap(Object.values).flatMap((cell) => cell.split(";"));

    expect(cells.filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
  }));
