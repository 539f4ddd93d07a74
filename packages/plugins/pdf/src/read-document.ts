import type { Member, Unread } from "@partwise/contracts";
import type { PDFDocumentProxy } from "unpdf/pdfjs";
import { catchDamage } from "./catch-damage.js";
import type { Actions, Attachment, SharedContent } from "./shared-content.js";
import { textMember } from "./text-member.js";

interface Field {
  readonly value?: unknown;
  readonly defaultValue?: unknown;
  readonly items?: readonly { readonly exportValue?: unknown; readonly displayValue?: unknown }[];
  readonly actions?: Actions;
}

interface Bookmark {
  readonly title: string;
  readonly unsafeUrl?: string | undefined;
  readonly items: readonly Bookmark[];
}

/** What PDF.js adds to the Info dictionary. */
const FILE_FACTS = new Set(["PDFFormatVersion", "EncryptFilterName", "Language"]);

/** Yields what belongs to no single page, together with what the pages gathered. */
export async function* readDocument(
  document: PDFDocumentProxy,
  shared: SharedContent,
): AsyncGenerator<Member | Unread> {
  yield* catchDamage("form", readForm(document, shared));
  yield* catchDamage("metadata", readMetadata(document));
  yield* catchDamage("outline", readOutline(document));
  yield* catchDamage("javascript", readScripts(document, shared));
  yield* catchDamage("attachments", readAttachments(document, shared));
  yield* textMember("attachment descriptions", shared.descriptions);
}

async function* readForm(document: PDFDocumentProxy, shared: SharedContent): AsyncGenerator<Member> {
  try {
    const fields: Record<string, Field[]> = (await document.getFieldObjects()) ?? {};

    for (const [name, widgets] of Object.entries(fields)) {
      for (const { value, defaultValue, items = [], actions } of widgets) {
        const choices = items.flatMap((item) => [item.exportValue, item.displayValue]);
        shared.addField(name, [value, defaultValue, choices]);
        shared.addScripts(actions);
      }
    }
  } finally {
    yield* textMember("form", shared.fields);
  }
}

async function* readMetadata(document: PDFDocumentProxy): AsyncGenerator<Member | Unread> {
  const { info, metadata } = await document.getMetadata();
  const { Custom, IsXFAPresent, ...standard } = Object.fromEntries(Object.entries(info));

  const entries = Object.entries({ ...standard, ...Custom }).filter(
    ([key, value]) => typeof value === "string" && !FILE_FACTS.has(key),
  );
  yield* textMember(
    "metadata",
    entries.map(([key, value]) => `${key}: ${value}`),
  );

  // The parsed form leaves out properties that are written as attributes.
  yield* textMember("xmp", [metadata?.getRaw()]);

  if (IsXFAPresent) {
    const message = "The data of an XFA form is not read. Export it as XML and scan that.";
    yield { name: "xfa", problem: "unsupported", message };
  }
}

async function* readOutline(document: PDFDocumentProxy): AsyncGenerator<Member> {
  const bookmarks: Bookmark[] | null = await document.getOutline();
  yield* textMember("outline", bookmarks?.flatMap(linesOf) ?? []);
}

function linesOf({ title, unsafeUrl, items }: Bookmark): (string | undefined)[] {
  return [title, unsafeUrl, ...items.flatMap(linesOf)];
}

async function* readScripts(document: PDFDocumentProxy, shared: SharedContent): AsyncGenerator<Member> {
  try {
    shared.addScripts(await document.getJSActions());
  } finally {
    yield* textMember("javascript", shared.scripts);
  }
}

async function* readAttachments(
  document: PDFDocumentProxy,
  shared: SharedContent,
): AsyncGenerator<Member | Unread> {
  const attachments: Record<string, Attachment> = (await document.getAttachments()) ?? {};
  for (const attachment of Object.values(attachments)) yield* shared.attach(attachment);
}
