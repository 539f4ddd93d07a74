import { type IPart, type IPartProvider, matchesMediaType } from "@partwise/contracts";
import type { Content } from "../content/content.js";
import { Part } from "../content/part.js";
import { TempFile } from "../content/temp-file.js";

const MEMORY_BYTES = 64 * 1024 * 1024;

/** Keeps an input's parts for its composite scanners: in memory while they fit, and then in a temporary file. */
export class RetainedParts implements IPartProvider {
  /** A slot is reserved when a part's visit starts, so that a container comes before its members. */
  readonly #parts: (Part | undefined)[] = [];
  readonly #open: Pick<Content, "close">[] = [];
  #tempFile: TempFile | undefined;
  #bytesInMemory = 0;

  reserve(): number {
    return this.#parts.push(undefined) - 1;
  }

  /** Stores a part in its slot. This object then releases the part and closes its content. */
  async keep(slot: number, part: Part, content: Content): Promise<void> {
    if (content.close) this.#open.push(content);
    this.#parts[slot] = part;

    this.#bytesInMemory += content.buffer?.length ?? 0;
    if (!content.buffer || this.#bytesInMemory <= MEMORY_BYTES) return;

    this.#tempFile ??= new TempFile();
    this.#parts[slot] = new Part(part.path, part.mediaType, await this.#tempFile.append([content.buffer]));
    part.release();
  }

  async *parts(accepts: readonly string[] = ["*"]): AsyncGenerator<IPart> {
    for (const part of this.#parts) {
      if (part && matchesMediaType(part.mediaType, accepts)) yield part;
    }
  }

  /** The parts by their paths, as JSON. */
  index(): Map<string, Part> {
    const parts = this.#parts.filter((part) => part !== undefined).reverse();
    return new Map(parts.map((part) => [JSON.stringify(part.path), part]));
  }

  close(): void {
    for (const part of this.#parts) part?.release();
    for (const content of this.#open) content.close?.();
    this.#tempFile?.close();
  }
}
