import { deflateSync } from "node:zlib";
import { listParts } from "@partwise/devkit/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import pdf from "../src/index.js";
import { buildEncryptedPdf, buildPdf, show, stream } from "./build-pdf.js";

vi.setConfig({ testTimeout: 60_000 });

async function read(input: string | Uint8Array) {
  const { parts, problems } = await listParts(pdf, { input });
  const members = parts.filter(({ path }) => path.length > 1);

  return {
    texts: Object.fromEntries(members.map(({ path, text }) => [path.slice(1).join("/"), text])),
    problems: problems.map(({ code, path }) => `${code} ${path.at(-1)}`),
  };
}

describe("pages", () => {
  test("reads each page, compressed or not, and passes over blank ones", async () => {
    const packed = stream(
      deflateSync("BT /F1 12 Tf (three) Tj ET").toString("latin1"),
      "/Filter /FlateDecode",
    );

    expect(await read(buildPdf([show("one"), stream(""), packed, show(" ")]))).toEqual({
      texts: { "page 1": "one", "page 3": "three" },
      problems: [],
    });
  });

  test("joins a word across kerning and fonts, and keeps words and lines apart", async () => {
    const content =
      "BT /F1 12 Tf 50 700 Td [(ab) 40 (cd) -30 (ef)] TJ /F2 12 Tf [(gh) -900 (next)] TJ 0 -20 Td (line) Tj ET";

    expect((await read(buildPdf([stream(content)]))).texts).toEqual({ "page 1": "abcdefgh next\nline" });
  });

  test("reads text that runs off the page", async () => {
    const long = "0123456789".repeat(40);

    expect((await read(buildPdf([show(long)]))).texts).toEqual({ "page 1": long });
  });

  test("reports the pages that hold only an image", async () => {
    const image = stream(
      "x",
      "/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray",
    );
    const pages = [
      "/Im Do",
      "",
      "BI /W 1 /H 1 /BPC 8 /CS /G ID x EI",
      "/Im Do BT /F1 9 Tf (ocr) Tj ET",
      "/Im Do",
    ];
    const input = buildPdf(
      pages.map((page) => stream(page)),
      { objects: [image], resources: "/XObject << /Im 3 0 R >>" },
    );

    expect(await read(input)).toEqual({
      texts: { "page 4": "ocr" },
      problems: ["unsupported page 1", "unsupported page 3", "unsupported page 5"],
    });
  });

  test("reads a page whose font is missing", async () => {
    expect((await read(buildPdf([stream("BT /F9 9 Tf (kept) Tj ET")]))).texts).toEqual({ "page 1": "kept" });
  });

  test("reads text in a missing font beside other text", async () => {
    const { texts } = await read(buildPdf([stream("BT /F1 9 Tf (all ) Tj /F9 9 Tf (kept) Tj ET")]));

    expect(texts).toEqual({ "page 1": "all kept" });
  });

  test("reports a font whose encoding is not shipped", async () => {
    const inner = "<< /Subtype /CIDFontType0 /BaseFont /Ryumin /FontDescriptor << /FontName /Ryumin >> >>";
    const fonts = `/F3 << /Subtype /Type0 /BaseFont /Ryumin /Encoding /90ms-RKSJ-H /DescendantFonts [${inner}] >>`;
    const { problems } = await read(buildPdf([stream("BT /F3 9 Tf (abc) Tj ET")], { fonts }));

    expect(problems).toEqual(["unsupported input"]);
  });
});

test("reads forms, annotations, metadata, the outline, scripts and attachments", async () => {
  const annotation = (entries: string) => `<< /Type /Annot /Rect [0 0 9 9] ${entries} >>`;
  const input = buildPdf([stream("")], {
    objects: [
      annotation("/Subtype /Widget /FT /Tx /F 2 /T (password) /V (hidden value)"),
      "<< /Title (a title) /Owner <FEFF00E9> >>",
      stream('<x:xmpmeta xmlns:x="adobe:ns:meta/" note="in xmp"/>', "/Type /Metadata /Subtype /XML"),
      "<< /Title (a bookmark) >>",
      stream("listed file"),
      stream("pinned file"),
      "<< /F (a.txt) /Desc (about a) /EF << /F 7 0 R >> >>",
    ],
    page: `/Annots [3 0 R ${[
      "/Subtype /Text /F 2 /Contents (a comment)",
      "/Subtype /Link /A << /S /URI /URI (https://example.com/?key=1) >>",
      "/Subtype /FileAttachment /FS << /F (b.txt) /EF << /F 8 0 R >> >>",
      "/Subtype /FileAttachment /FS 9 0 R",
    ]
      .map(annotation)
      .join(" ")}]`,
    catalog: `/AcroForm << /Fields [3 0 R] >> /Metadata 5 0 R /Outlines << /First 6 0 R >>
      /OpenAction << /S /JavaScript /JS (run) >> /Names << /EmbeddedFiles << /Names [(a) 9 0 R] >> >>`,
    trailer: "/Info 4 0 R",
  });

  expect(await read(input)).toEqual({
    texts: {
      "page 1 annotations": "a comment\nhttps://example.com/?key=1",
      form: "password: hidden value",
      metadata: "Title: a title\nOwner: é",
      xmp: expect.stringContaining("in xmp"),
      outline: "a bookmark",
      javascript: "run",
      "a.txt": "listed file",
      "b.txt": "pinned file",
      "attachment descriptions": "about a",
    },
    problems: [],
  });
});

describe("what cannot be read", () => {
  test("reports a password, and opens a PDF whose password is empty", async () => {
    expect(await read(buildEncryptedPdf("inside", "word"))).toEqual({
      texts: {},
      problems: ["encrypted input"],
    });
    expect(await read(buildEncryptedPdf("inside", ""))).toEqual({
      texts: { "page 1": "inside" },
      problems: [],
    });
  });

  test.each([
    ["a bad operator", stream("BT /F1 9 Tf (a) Tj ) ET"), "corrupt page 2"],
    ["bad compressed data", stream("x\x9c\xff\xff\xff", "/Filter /FlateDecode"), "corrupt page 2"],
    ["a bad compression header", stream("garbage", "/Filter /FlateDecode"), "corrupt input"],
  ])("reads the neighbours of a page with %s, and prints nothing", async (_, damaged, problem) => {
    const warn = vi.spyOn(console, "warn");

    expect(await read(buildPdf([show("one"), damaged, show("three")]))).toMatchObject({
      texts: { "page 1": "one", "page 3": "three" },
      problems: [problem],
    });
    expect(warn).not.toHaveBeenCalled();
  });

  test("reports a file that is cut short, and keeps its raw data", async () => {
    const whole = buildPdf([show("left over")]);

    expect(await read(whole.subarray(0, whole.indexOf("xref")))).toEqual({
      texts: { "(raw data)": expect.stringContaining("left over") },
      problems: ["corrupt input"],
    });
  });

  test("leaves text that only starts like a PDF to the scanners", async () => {
    const text = "%PDF-1.7 is how such a file starts\n";

    expect(await listParts(pdf, { input: text })).toMatchObject({ parts: [{ text }], problems: [] });
  });

  test("blames the file and not itself, whichever byte is damaged", async () => {
    const whole = buildPdf([show("one"), show("two")]);
    const damage = fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (offset, byte) => {
      const { problems } = await read(Buffer.from(whole).fill(byte, offset, offset + 1));
      expect(problems.filter((problem) => !problem.startsWith("corrupt"))).toEqual([]);
    });

    await fc.assert(damage, { seed: 1, numRuns: 40 });
  });
});
