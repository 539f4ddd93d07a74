import type { Member, Unread } from "@partwise/contracts";
import { splitHtml } from "./split-html.js";
import { findUuencoded } from "./uuencode.js";

/** Turns the bodies of one message into members. Mail often holds the same text in several formats. */
export class Bodies {
  #previous = "";

  /** A plain body, and the files that are uuencoded in it. */
  *text(name: string, text: string): Generator<Member | Unread> {
    const words = text.replace(/\s+/g, " ").trim();
    if (words === "" || words === this.#previous) return;
    this.#previous = words;

    yield { name, content: text, mediaType: "text/plain" };
    yield* findUuencoded(text).files;

    // The engine itself reports a part that starts with the armour.
    if (text.search(/^-----BEGIN PGP MESSAGE-----/m) > 0)
      yield { name, problem: "encrypted", message: "this text holds a PGP message; decrypt it to scan it" };
  }

  /** An HTML body, as its text and its markup. */
  *html(html: string): Generator<Member | Unread> {
    const { text, markup } = splitHtml(html);

    yield* this.text("html body", text);
    yield { name: "html markup", content: markup, mediaType: "text/plain" };
  }
}
