import { openSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Content } from "./content.js";
import { OpenFile } from "./open-file.js";

/** A temporary file that loses its name as soon as it is open, so that nothing is left however the scan ends. */
export class TempFile {
  readonly #file: OpenFile;
  #size = 0;

  constructor() {
    const path = join(tmpdir(), `partwise-${crypto.randomUUID()}`);
    this.#file = new OpenFile(openSync(path, "wx+", 0o600));
    unlinkSync(path);
  }

  /** Writes the chunks after what is there, and gives them back as content. */
  async append(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<Content> {
    const start = this.#size;

    for await (const chunk of chunks) {
      for (let written = 0; written < chunk.length; ) {
        const count = writeSync(this.#file.descriptor, chunk, written, chunk.length - written, this.#size);
        written += count;
        this.#size += count;
      }
    }
    return this.#file.range(start, this.#size - start);
  }

  close(): void {
    this.#file.close();
  }
}
