import { createHash } from "node:crypto";
import type { Member, Unread } from "@partwise/contracts";

/** An embedded file, as PDF.js gives it. */
export interface Attachment {
  readonly filename: string;
  readonly content: Uint8Array | null;
  readonly description?: string;
}

/** JavaScript sources by the event that runs them, as PDF.js gives them. */
export type Actions = object | null | undefined;

/** Holds what a PDF can list both on a page and for the whole document, so that it is scanned once. */
export class SharedContent {
  readonly fields = new Set<string>();
  readonly scripts = new Set<string>();
  readonly descriptions = new Set<string>();
  readonly #attachments = new Set<string>();

  /** Notes a field's text, or each of its texts, as an assignment, which rules about names can match. */
  addField(name: string | undefined, values: readonly unknown[]): void {
    for (const value of values.flat()) {
      if (typeof value === "string" && value.trim()) this.fields.add(`${name || "field"}: ${value}`);
    }
  }

  /** Notes the source of each action. */
  addScripts(actions: Actions): void {
    for (const source of Object.values(actions ?? {}).flat()) this.scripts.add(source);
  }

  /** Yields an embedded file, unless the same content came before under the same name. */
  *attach({ filename: name, content, description }: Attachment): Generator<Member | Unread> {
    if (description) this.descriptions.add(description);

    const key = `${createHash("sha256")
      .update(content ?? "")
      .digest("hex")} ${name}`;
    if (this.#attachments.has(key)) return;
    this.#attachments.add(key);

    if (content) yield { name, content };
    else yield { name, problem: "corrupt", message: "The PDF names this attachment but does not hold it." };
  }
}
