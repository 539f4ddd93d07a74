import { openSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Content } from "./content.js";
import { OpenFile } from "./open-file.js";

/** A temporary file that is unlinked as soon as it is open, so that it is gone however the scan ends. */
export class TempFile {
  readonly #file: OpenFile;
  #size = 0;

  constructor() {
    const path = join(tmpdir(), `partwise-${crypto.randomUUID()}`);
    this.#file = new OpenFile(openSync(path, "wx+", 0o600));
    unlinkSync(path);
  }

  /** Appends the chunks to the file, and returns them as content. */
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
