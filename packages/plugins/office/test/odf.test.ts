import { expect, test } from "vitest";
import { find, odf } from "./documents.js";

test("joins a paragraph around its comment and footnote", async () => {
  const body = `<t:p>MARK-<o:annotation><t:p>MARK-comment</t:p></o:annotation><t:note><t:p>MARK-foot</t:p></t:note><t:a x:href="https://example.com/MARK-link">text</t:a></t:p>`;

  expect((await find(odf("text", body))).found).toEqual([
    "comment in comments",
    "foot in footnotes",
    "link in links",
    "text in body",
  ]);
});

test("counts repeated rows and cells without expanding them", async () => {
  const body = `<t:table t:name="Keys"><t:table-row t:number-rows-repeated="1000000"/><t:table-row>
    <t:table-cell t:number-columns-repeated="26"/><t:table-cell><t:p>MARK-cell</t:p></t:table-cell></t:table-row></t:table>`;

  expect((await find(odf("spreadsheet", body))).found).toEqual(["cell in Keys!AA1000001"]);
});

test("names slides and their notes", async () => {
  const body = "<d:page/><d:page><t:p>MARK-slide</t:p><p:notes><t:p>MARK-note</t:p></p:notes></d:page>";

  expect((await find(odf("presentation", body))).found).toEqual([
    "note in slide 2 notes",
    "slide in slide 2",
  ]);
});

test("reports a password once, and reads what is not encrypted", async () => {
  const manifest = '<m:file-entry m:full-path="content.xml"><m:encryption-data/></m:file-entry>';
  const input = odf("text", "<unreadable", { "META-INF/manifest.xml": manifest, "a.txt": "MARK-clear" });

  expect(await find(input)).toEqual({ found: ["clear in a.txt"], problems: ["encrypted in input"] });
});

test("reads the values and the text of styles, apart from a header", async () => {
  const styles = `<o:document-styles><o:styles><s:style s:display-name="MARK-name"/><n:text>MARK-format</n:text></o:styles>
    <o:master-styles><s:header><t:p>MARK-header</t:p></s:header></o:master-styles></o:document-styles>`;

  expect((await find(odf("text", "", { "styles.xml": styles }))).found).toEqual([
    "format in styles",
    "header in headers and footers",
    "name in styles",
  ]);
});
