import { listParts } from "@partwise/devkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import plugins from "../src/index.js";
import { docx, find, links, paragraph, xlsx, zip } from "./documents.js";

test("joins text however runs divide it", async () => {
  const runs = fc.array(fc.stringMatching(/^[a-z é😀]{1,5}$/u), { minLength: 1 });
  const property = fc.asyncProperty(runs, async (texts) => {
    const { parts } = await listParts(plugins, { input: docx(paragraph(...texts)) });
    expect(parts.find(({ path }) => path[1] === "body")?.text).toBe(texts.join(""));
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test("finds everything in a Word document once, even where a deletion or a text box interrupts it", async () => {
  const box = paragraph("MARK-box");
  const body = `<w:p><w:t>MARK-</w:t><w:delText>MARK-</w:delText><w:delText>gone</w:delText>
    <mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback><w:t>kept</w:t>
    <w:instrText>MARK-</w:instrText><w:instrText>field</w:instrText></w:p>`;
  const input = docx(body, {
    "word/header1.xml": Buffer.from(`\ufeff${paragraph("MARK-", "head")}`, "utf16le"),
    "word/comments.xml": `<w:comment>${paragraph("MARK-comment")}</w:comment>`,
    "word/_rels/document.xml.rels": links("https://example.com/MARK-link"),
    "docProps/custom.xml": '<property name="key"><vt:lpwstr>MARK-property</vt:lpwstr></property>',
    "word/embeddings/a.docx": docx(paragraph("MARK-embedded")),
    "added.txt": "MARK-added",
  });

  expect(await find(input)).toEqual({
    found: [
      "added in added.txt",
      "box in body",
      "comment in comments",
      "embedded in word/embeddings/a.docx > body",
      "field in body",
      "gone in body",
      "head in header 1",
      "kept in body",
      "link in links",
      "property in properties",
    ],
    problems: [],
  });
});

test("names the sheet and cell, and keeps a label beside its value", async () => {
  const rows = `<row r="7"><c t="inlineStr"><is><t>😀 key</t></is></c><c t="s"><v>0</v></c>
    <c r="AA7" t="str"><f>"MARK-formula"</f><v>MARK-formula</v></c></row>`;
  const input = xlsx(rows, {
    "xl/sharedStrings.xml":
      "<sst><si><r><t>MARK-</t></r><r><t>cell</t></r></si><si><t>MARK-unused</t></si></sst>",
    "xl/connections.xml": '<connection><dbPr connection="PWD=MARK-db"/></connection>',
    "xl/worksheets/_rels/sheet1.xml.rels": links("../comments1.xml", "../threadedComments/t.xml"),
    "xl/comments1.xml": '<comment ref="C2" xr:uid="1"><text><t>MARK-thread</t></text></comment>',
    "xl/threadedComments/t.xml":
      '<threadedComment ref="C2" id="1"><text>MARK-thread</text></threadedComment>',
  });

  expect((await find(input)).found).toEqual([
    "cell in Keys!B7",
    "db in connections",
    "formula in Keys!AA7",
    "name in workbook",
    "thread in Keys comment threads!C2",
    "unused in shared strings",
  ]);
  const { parts } = await listParts(plugins, { input });
  expect(parts.find(({ path }) => path[1] === "Keys")?.text).toContain("key\tMARK-cell");
});

test("goes on in another member when a sheet is huge", async () => {
  const rows = `${'<row><c t="s"><v>0</v></c></row>'.repeat(300)}<row><c t="str"><v>MARK-last</v></c></row>`;
  const input = xlsx(rows, { "xl/sharedStrings.xml": `<si><t>${"x".repeat(10_000)}</t></si>` });

  expect((await find(input)).found).toContain("last in Keys (part 2)!A301");
});

test("numbers slides in the order in which they are shown", async () => {
  const input = zip({
    "ppt/presentation.xml": '<p><sldId id="256" r:id="1"/><sldId r:id="0" id="257"/></p>',
    "ppt/_rels/presentation.xml.rels": links("slides/slide1.xml", "/ppt/slides/slide2.xml"),
    "ppt/slides/slide1.xml": paragraph("MARK-second"),
    "ppt/slides/slide2.xml": paragraph("MARK-first"),
    "ppt/slides/_rels/slide1.xml.rels": links(
      "../notesSlides/notesSlide1.xml",
      "../slideLayouts/slideLayout1.xml",
    ),
    "ppt/slideLayouts/slideLayout1.xml": paragraph("MARK-layout"),
    "ppt/notesSlides/notesSlide1.xml": paragraph("MARK-note"),
  });

  expect((await find(input)).found).toEqual([
    "first in slide 1",
    "layout in slide layout 1",
    "note in slide 2 notes",
    "second in slide 2",
  ]);
});

test.each([
  ["EncryptedPackage", "encrypted"],
  ["__substg1.0_0037001F", "unsupported"],
])("calls an OLE file whose directory starts with %s %s", async (name, code) => {
  const input = Buffer.alloc(2048);
  input.write("d0cf11e0a1b11ae1", "hex");
  input.write(name, 640, "utf16le");
  input.write("EncryptedPackage", 1536, "utf16le");

  expect((await find(input)).problems).toEqual([`${code} in input`]);
});

test.each(["word/styles.xml", "word/theme/theme1.xml", "[Content_Types].xml"])(
  "scans %s as it is",
  async (name) => {
    const input = docx(paragraph("text"), { [name]: '<style name="MARK-style"/>' });

    expect(await find(input)).toEqual({ found: [`style in ${name}`], problems: [] });
  },
);
