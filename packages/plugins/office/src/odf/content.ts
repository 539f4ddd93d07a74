import type { Attributes, XmlHandler } from "../package/xml-parser.js";
import { containsResult } from "../text/cell.js";
import { Prose } from "../text/prose.js";
import type { TextWriter } from "../text/text-writer.js";
import type { Texts } from "../text/texts.js";
import { ODF } from "./dialect.js";
import { Grid } from "./grid.js";

/** An element whose content goes to a text of its own. */
interface Section {
  readonly name: string;
  readonly out: TextWriter;
  readonly prose: Prose;
  readonly depth: number;
  readonly kind: "sheet" | "slide" | "shared";
  readonly grid: Grid | undefined;
}

/** A number this long is shown rounded, or with an exponent. */
const LONG_NUMBER = /^\d{12,}$/;

/** Splits OpenDocument content into its body, sheets, slides, notes, comments and links. */
export class Content implements XmlHandler {
  readonly #texts: Texts;
  readonly #outer: Section[] = [];
  readonly #elements: string[] = [];
  #section: Section;
  #slides = 0;
  /** The depth of a cell whose own paragraphs are left out, because its value has been written. */
  #writtenCell: number | undefined;

  constructor(texts: Texts, name: string) {
    this.#texts = texts;
    this.#section = this.#begin(name, "shared");
  }

  open(name: string, attributes: Attributes): void {
    const inner = this.#sectionFor(name, attributes);
    if (inner) {
      inner.out.landmark = this.#section.out.landmark;
      this.#outer.push(this.#section);
      this.#section = inner;
    }

    const { prose, grid, out, depth } = this.#section;
    const isRepeat = name === "p" && this.#writtenCell === this.#elements.length;
    this.#elements.push(name);
    prose.open(name, attributes, isRepeat);

    if (attributes.href && !/^(?:\.\/|Pictures\/)/.test(attributes.href))
      this.#texts.named("links").line(attributes.href);
    if (inner && inner.kind !== "shared" && attributes.name) prose.note(attributes.name);

    if (!grid || this.#elements.lastIndexOf("table") !== depth) return;
    if (name === "table-row") grid.enterRow(attributes);
    if (ODF.role(name, attributes) === "cell") {
      out.landmark = grid.enterCell(attributes);
      this.#writeCell(attributes);
    }
  }

  text(text: string): void {
    this.#section.prose.text(text);
  }

  close(): void {
    if (this.#writtenCell === this.#elements.length) this.#writtenCell = undefined;
    this.#elements.pop();

    const { prose, out, depth, kind } = this.#section;
    prose.close();
    if (depth !== this.#elements.length) return;

    if (kind !== "shared") out.end();
    this.#section = this.#outer.pop() ?? this.#section;
  }

  #writeCell({ formula = "", value = "", "string-value": result = "" }: Attributes): void {
    const { out, prose } = this.#section;
    const isInFormula = containsResult(formula, result);
    if (formula && !isInFormula) prose.note(formula);

    // A stored value counts for more than what is shown, which a number format can hide or shorten.
    const stored = isInFormula ? formula : result || LONG_NUMBER.exec(value)?.[0];
    if (!stored) return;

    out.write(stored);
    this.#writtenCell = this.#elements.length;
  }

  #sectionFor(name: string, attributes: Attributes): Section | undefined {
    const parent = this.#elements.at(-1);
    const { name: outerName, kind } = this.#section;

    if (name === "table" && parent === "spreadsheet") return this.#begin(attributes.name || "sheet", "sheet");
    if (name === "page" && parent === "presentation") {
      this.#slides += 1;
      return this.#begin(`slide ${this.#slides}`, "slide");
    }
    if (name === "notes" && kind === "slide") return this.#begin(`${outerName} notes`, "shared");
    if (name === "annotation")
      return this.#begin(kind === "shared" ? "comments" : `${outerName} comments`, "shared");
    if (name === "note")
      return this.#begin(attributes["note-class"] === "endnote" ? "endnotes" : "footnotes", "shared");
    return undefined;
  }

  #begin(name: string, kind: Section["kind"]): Section {
    const out = kind === "shared" ? this.#texts.named(name) : this.#texts.begin(name);
    const grid = kind === "sheet" ? new Grid() : undefined;
    return { name, kind, out, grid, prose: new Prose(out, ODF), depth: this.#elements.length };
  }
}
