import { LIMITS } from "../limits.js";
import type { Attributes, XmlHandler } from "../package/xml-parser.js";
import { cellName, cellPlace, containsResult, positiveNumber } from "../text/cell.js";
import { type Dialect, Prose } from "../text/prose.js";
import type { TextWriter } from "../text/text-writer.js";
import { OOXML } from "./dialect.js";
import { type SharedStrings, unescapeCell } from "./shared-strings.js";

const SHEET: Dialect = {
  ...OOXML,
  role: (name, attributes) => (name === "row" ? "row" : OOXML.role(name, attributes)),
};

/** Writes a sheet with a line for each row and a tab between cells. Formulas follow their row. */
export class Worksheet implements XmlHandler {
  readonly #out: TextWriter;
  readonly #strings: SharedStrings;
  /** Takes everything outside the cells, such as page headers and validation rules. */
  readonly #prose: Prose;
  #cell: { readonly isShared: boolean; value: string; formula: string } | undefined;
  #element = "";
  #row = 0;
  #column = 0;

  constructor(out: TextWriter, strings: SharedStrings) {
    this.#out = out;
    this.#strings = strings;
    this.#prose = new Prose(out, SHEET);
  }

  open(name: string, attributes: Attributes): void {
    this.#element = name;
    if (this.#cell) return;

    if (name === "c") {
      const place = cellPlace(attributes.r ?? "");
      this.#column = place?.column ?? this.#column + 1;
      this.#out.landmark = cellName(this.#column, place?.row ?? this.#row);
      this.#cell = { isShared: attributes.t === "s", value: "", formula: "" };
      return;
    }

    if (name === "row") {
      this.#row = positiveNumber(attributes.r) ?? this.#row + 1;
      this.#column = 0;
    }
    this.#prose.open(name, attributes);
  }

  text(text: string): void {
    if (!this.#cell) this.#prose.text(text);
    else if (this.#element === "f") this.#cell.formula += text;
    else if (this.#element === "t" || this.#element === "v" || text.trim() !== "") this.#cell.value += text;
  }

  close(name: string): void {
    const cell = this.#cell;
    this.#element = "";

    if (!cell) {
      this.#prose.close();
      return;
    }
    if (name !== "c" && cell.value.length + cell.formula.length <= LIMITS.tokenLength) return;

    const isIndex = cell.isShared && /^\s*\d+\s*$/.test(cell.value);
    const value = isIndex ? this.#strings.use(Number(cell.value)) : unescapeCell(cell.value);
    if (containsResult(cell.formula, value)) this.#out.write(`=${cell.formula}`);
    else {
      this.#out.write(value);
      if (cell.formula) this.#prose.note(`=${cell.formula}`);
    }

    if (value) this.#out.separate("\t");
    if (name === "c") this.#out.landmark = undefined;
    this.#cell = name === "c" ? undefined : { isShared: false, value: "", formula: "" };
  }
}
