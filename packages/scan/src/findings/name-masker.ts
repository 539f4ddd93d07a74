import { type IScanner, scannerPoint } from "@partwise/contracts";
import type { Host } from "@partwise/host";
import { MemoryContent } from "../content/content.js";
import { Part } from "../content/part.js";
import { mask } from "./mask.js";

/** A finding, a problem or a listed part. */
interface Named {
  readonly path: readonly string[];
  readonly message?: string;
  readonly landmark?: string;
}

/** Masks what a scanner finds in names and messages: a secret can be a file's name, or be quoted by an error. */
export class NameMasker {
  readonly #host: Host;
  readonly #scannerId: string | undefined;
  readonly #masked: Map<string, string> = new Map();

  constructor(host: Host, scannerId: string | undefined) {
    this.#host = host;
    this.#scannerId = scannerId;
  }

  async maskAll<Item extends Named>(items: readonly Item[]): Promise<readonly Item[]> {
    if (this.#scannerId === undefined || items.length === 0) return items;

    try {
      const scanner = await this.#host.get(scannerPoint, this.#scannerId);
      for (const { path, message = "", landmark = "" } of items) {
        for (const text of [...path, message, landmark]) {
          if (!this.#masked.has(text)) this.#masked.set(text, await maskText(text, scanner));
        }
      }
    } catch {
      // Return the report even if masking fails. A scanner that ran in the scan has its failure reported there.
    }

    const masked = (text: string): string => this.#masked.get(text) ?? text;
    return items.map((item) => ({
      ...item,
      path: item.path.map(masked),
      ...(item.message && { message: masked(item.message) }),
      ...(item.landmark && { landmark: masked(item.landmark) }),
    }));
  }
}

async function maskText(text: string, scanner: IScanner): Promise<string> {
  const content = new MemoryContent(text);
  const part = new Part(["(name)"], "text/plain", content);
  let masked = text;

  for await (const { start = 0, end = 0, unit, reveal } of scanner.scan(part)) {
    const value = unit === "utf8" ? content.buffer.toString("utf8", start, end) : text.slice(start, end);
    if (value) masked = masked.replaceAll(value, () => mask(value, reveal));
  }
  return masked;
}
