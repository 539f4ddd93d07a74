import type { Member, Unread } from "@partwise/contracts";
import type { PDFPageProxy } from "unpdf/pdfjs";
import type { Actions, Attachment, SharedContent } from "./shared-content.js";
import { textMember } from "./text-member.js";

/** The fields of an annotation that can hold content. PDF.js declares no type for them. */
interface Annotation {
  readonly titleObj?: { readonly str: string };
  readonly contentsObj?: { readonly str: string };
  readonly richText?: { readonly str: string } | null;
  readonly textContent?: readonly string[];
  readonly alternativeText?: string;
  readonly unsafeUrl?: string;
  readonly fieldName?: string;
  readonly fieldValue?: unknown;
  readonly actions?: Actions;
  readonly file?: Attachment;
}

/** Yields a page's comments, link targets and attached files, and gathers its fields and scripts. */
export async function* readAnnotations(
  name: string,
  page: PDFPageProxy,
  shared: SharedContent,
): AsyncGenerator<Member | Unread> {
  // The intent "any" includes hidden annotations.
  const annotations: Annotation[] = await page.getAnnotations({ intent: "any" });

  // A pop-up repeats the text of its parent.
  yield* textMember(name, new Set(annotations.flatMap(textsOf)));

  for (const { fieldName, fieldValue, actions, file } of annotations) {
    shared.addField(fieldName, [fieldValue]);
    shared.addScripts(actions);
    if (file) yield* shared.attach(file);
  }
  shared.addScripts(await page.getJSActions());
}

function textsOf(annotation: Annotation): (string | undefined)[] {
  const { titleObj, contentsObj, richText, textContent, alternativeText, unsafeUrl, fieldValue } = annotation;
  const written = contentsObj?.str || richText?.str;

  // What is drawn repeats the written text or the field's value, where there is one.
  const drawn = written || fieldValue ? undefined : textContent?.join("\n");
  return [titleObj?.str, written, drawn, alternativeText, unsafeUrl];
}
