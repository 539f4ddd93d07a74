import { listParts } from "@partwise/devkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import plugins from "../src/index.js";
import { docx, find, paragraph, zip } from "./documents.js";

const intact = () => docx(paragraph("MARK-body"), { "word/footer1.xml": paragraph("MARK-foot", " end") }, 0);

test("leaves a zip that only mentions a document to the zip extractor", async () => {
  const { parts } = await listParts(plugins, { "a.docx": zip({ "copy/word/document.xml": "<a/>" }) });

  expect(parts.map(({ mediaType }) => mediaType)).toEqual(["application/zip"]);
});

test("reports a damaged entry, and reads it and the others", async () => {
  const input = intact();
  input.write("END", input.indexOf(" end") + 1);

  expect(await find(input)).toEqual({
    found: ["body in body", "foot in footer 1"],
    problems: ["corrupt in word/footer1.xml"],
  });
});

test("blames only the content, whichever byte is damaged", async () => {
  const property = fc.asyncProperty(fc.nat(), fc.nat(255), async (offset, byte) => {
    const input = docx(paragraph("MARK-body"), { "a.txt": "text" });
    input[offset % input.length] = byte;

    const { problems } = await find(input);
    expect(problems.filter((problem) => !/^(corrupt|unsupported|encrypted|limit) /.test(problem))).toEqual(
      [],
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test("scans bytes that follow the zip", async () => {
  const { found } = await find(Buffer.concat([intact(), Buffer.from("MARK-after")]));

  expect(found[0]).toBe(`after in (data at byte ${intact().length})`);
});

test("expands no entity", async () => {
  const xml = `<!DOCTYPE d [<!ENTITY e "expanded">]>${paragraph("&e;&amp;")}`;
  const { parts } = await listParts(plugins, { input: zip({ "word/document.xml": xml }) });

  expect(parts.find(({ path }) => path[1] === "body")?.text).toContain("&e;&");
});

test("scans XML that nests too deep as it is", async () => {
  expect(await find(docx(`${"<a>".repeat(1000)}MARK-deep`))).toEqual({
    found: ["deep in word/document.xml"],
    problems: ["limit in word/document.xml"],
  });
});
