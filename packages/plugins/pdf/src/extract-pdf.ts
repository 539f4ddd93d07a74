import { type IPart, type Member, type Unread, unreadable } from "@partwise/contracts";
import { catchDamage } from "./catch-damage.js";
import { countBrokenStreams } from "./count-broken-streams.js";
import { PdfReader } from "./pdf-reader.js";
import { readAnnotations } from "./read-annotations.js";
import { readDocument } from "./read-document.js";
import { readPageText } from "./read-page-text.js";
import { SharedContent } from "./shared-content.js";

/** PDF.js needs the whole file in memory. */
const MAX_MEBIBYTES = 256;

/** Yields all that a PDF holds, page by page and then for the document as a whole. */
export async function* extractPdf(part: IPart): AsyncGenerator<Member | Unread> {
  if ((await part.read(MAX_MEBIBYTES * 1024 * 1024, 1)).length > 0)
    throw unreadable("limit", `The PDF is over ${MAX_MEBIBYTES} MiB. Split it to have it scanned.`);

  const content = await part.bytes();
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const reader = new PdfReader(bytes);

  try {
    const failure = await reader.strict().then(
      () => undefined,
      (error: Error) => error,
    );
    yield* failure ? explainFailure(failure, bytes) : readAll(reader, bytes);
  } finally {
    await reader.close();
  }
}

async function* readAll(reader: PdfReader, bytes: Buffer): AsyncGenerator<Member | Unread> {
  const document = await reader.strict();
  const shared = new SharedContent();

  for (let number = 1; number <= document.numPages; number++) {
    const name = `page ${number}`;
    const page = await document.getPage(number).catch(() => undefined);

    if (!page) {
      yield { name, problem: "corrupt", message: "The page is missing or damaged." };
      continue;
    }

    yield* catchDamage(name, readPageText(name, page, reader));
    yield* catchDamage(`${name} annotations`, readAnnotations(`${name} annotations`, page, shared));
    page.cleanup();
  }

  yield* readDocument(document, shared);

  if (reader.missingEncodings.size > 0) {
    const names = [...reader.missingEncodings].join(", ");
    const message = `Text in fonts with a predefined CJK encoding (${names}) was not read. Export it as text and scan that.`;
    yield { problem: "unsupported", message };
  }

  const broken = countBrokenStreams(bytes);
  if (broken > 0)
    yield {
      problem: "corrupt",
      message: `${broken} of the PDF's streams cannot be decompressed, so content may be missing.`,
    };
}

function* explainFailure(error: Error, bytes: Buffer): Generator<Member | Unread> {
  if (error.name === "PasswordException")
    throw unreadable("encrypted", "The PDF needs a password. Save a copy without one and scan that.");

  if (!/^\d+ \d+ obj\b/m.test(bytes.toString("latin1")))
    throw unreadable("wrong-format", "This is not a PDF document.");

  // Without its header the rest is not taken for a PDF again, and what is uncompressed in it gets scanned.
  yield { name: "(raw data)", content: bytes.subarray(bytes.indexOf("%PDF-") + 1) };
  yield { problem: "corrupt", message: `The PDF is damaged or cut short: ${error.message}` };
}
