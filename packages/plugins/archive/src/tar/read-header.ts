import { isUtf8 } from "node:buffer";
import { extract, type Header as ParsedHeader } from "tar-stream";
import type { ByteReader } from "../streams/byte-reader.js";
import { firstNonZero } from "../streams/first-non-zero.js";

/** Headers and content are laid out in blocks of this size. */
export const BLOCK = 512;

/** An entry's header, with its long name and pax records applied. */
export interface Header {
  readonly name: string;
  readonly size: number;
  readonly type: ParsedHeader["type"];
  /** Whether the content starts with a map of its holes. */
  readonly hasSparseMap: boolean;
}

/** Latin-1 keeps a name's bytes for `decodeName`, and v7 archives count as an unknown format. */
const OPTIONS = { filenameEncoding: "latin1", allowUnknownFormat: true, highWaterMark: 1 };

/**
 * Reads up to an entry's content, or stops before a block that is `"invalid"`, or at the `"end"` of the archive.
 * Each entry gets a parser of its own, fed block by block: tar-stream gives up for good at the first fault
 * and drops what it has buffered, while a scan must read on.
 */
export async function readHeader(reader: ByteReader): Promise<Header | "invalid" | "end"> {
  const parser = extract(OPTIONS);
  let settle = (_outcome: ParsedHeader | "needs-input" | "invalid"): void => {};

  parser.on("entry", (header) => settle(header));
  parser.on("drain", () => settle("needs-input"));
  parser.on("error", () => settle("invalid"));

  while (true) {
    const block = await reader.read(BLOCK);
    const outcome = await new Promise<Parameters<typeof settle>[0]>((resolve) => {
      settle = resolve;
      if (block.length === BLOCK) parser.write(block);
      else resolve("invalid");
    });

    if (outcome === "needs-input") {
      // An archive without files can still have a global header, as an empty `git archive` has.
      if (firstNonZero(block) < 0 && (await reader.peek(1)).length === 0) return "end";
      continue;
    }

    if (outcome === "invalid") {
      reader.unread(block);
      return outcome;
    }

    await skipSparseBlocks(reader, block);
    return toHeader(outcome);
  }
}

function toHeader({ name, size, type, pax }: ParsedHeader): Header {
  // tar-stream types the records as unknown, but gives strings by key.
  const records = (pax ?? {}) as Readonly<Record<string, string>>;

  return {
    name: records["GNU.sparse.name"] || records.path || decodeName(name),
    size,
    type,
    hasSparseMap: records["GNU.sparse.major"] === "1",
  };
}

/** Legacy text is hardly ever valid UTF-8 by chance. */
function decodeName(latin1: string): string {
  const bytes = Buffer.from(latin1, "latin1");
  return isUtf8(bytes) ? bytes.toString("utf8") : latin1;
}

/** A GNU sparse header can go on in further blocks, which tar-stream would take for content. */
async function skipSparseBlocks(reader: ByteReader, header: Buffer): Promise<void> {
  let continues = header.toString("latin1", 156, 157) === "S" && Boolean(header[482]);
  while (continues) continues = Boolean((await reader.read(BLOCK))[504]);
}
