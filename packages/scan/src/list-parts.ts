import type { Match, Problem } from "@partwise/contracts";
import type { Host } from "@partwise/host";
import { MASK, revealedLength } from "./findings/mask.js";
import { NameMasker } from "./findings/name-masker.js";
import type { Range } from "./findings/window-state.js";
import type { ScanInput, ScanOptions } from "./options/scan-options.js";
import { runScan } from "./scan.js";
import type { Located } from "./text/locator.js";
import type { PartObserver } from "./walk/input-walk.js";

/** The most text that one listing holds, in UTF-8 bytes. */
const MAX_TEXT = 128 * 1024 * 1024;

/** One part in a {@link PartList}. */
export interface ListedPart {
  /** The input's name, followed by the name of each member that leads to this part. */
  readonly path: readonly string[];
  /** The detected media type. */
  readonly mediaType: string;
  /** The size in bytes; for a stream that was not read to its end, the bytes that were read. */
  readonly size: number;
  /** The text of a text part, if the `text` option is set. */
  readonly text?: string;
}

/** What is inside some inputs. A container comes before its members. */
export interface PartList {
  /** The version of this format. */
  readonly version: 1;
  /** The parts, in the order that the scan reached them. */
  readonly parts: readonly ListedPart[];
  /** What could not be read or listed, and why. */
  readonly problems: readonly Problem[];
}

/** The options of {@link listParts}. */
export interface ListPartsOptions extends ScanOptions {
  /** Adds the text of text parts, with the matches of the scanners in `use` masked. */
  readonly text?: boolean | undefined;
}

/** Lists the parts that a scan of the inputs would see. */
export async function listParts(
  host: Host,
  inputs: readonly ScanInput[],
  options: ListPartsOptions = {},
): Promise<PartList> {
  const parts: ListedPart[] = [];
  const limitProblems: Problem[] = [];
  let textBytes = 0;

  function observe(path: readonly string[]): PartObserver {
    const index = parts.push({ path, mediaType: "", size: 0 }) - 1;
    let text: string | undefined;
    let isTruncated = false;
    let hiddenBytes = 0;

    return {
      async text({ part, ownStart, ownEnd }, matches, encoded) {
        if (!options.text || isTruncated) return;

        const utf8 = await part.utf8();
        textBytes += utf8.length;
        isTruncated = textBytes > MAX_TEXT;
        if (isTruncated) {
          const message = "the listing holds 128 MiB of text; list fewer inputs at once";
          limitProblems.push({ code: "limit", path, message });
          return;
        }

        const hidden = [...matches.map((match) => hiddenRange(utf8, match)), ...encoded];
        const masked = maskedText(utf8, ownStart + hiddenBytes, Math.min(ownEnd, utf8.length), hidden);
        text = (text ?? "") + masked.text;
        hiddenBytes = masked.bytesPastEnd;
      },
      done(mediaType, size) {
        parts[index] = { path, mediaType, size, ...(text === undefined ? {} : { text }) };
      },
    };
  }

  const { problems } = await runScan(host, inputs, options.text ? options : { ...options, use: [] }, observe);
  const masker = new NameMasker(host, options.maskWith);
  return {
    version: 1,
    parts: await masker.maskAll(parts),
    problems: [...problems, ...(await masker.maskAll(limitProblems))],
  };
}

/** The range of a match to mask. It is masked even where another match would reveal it. */
function hiddenRange(utf8: Buffer, { item, start, end }: Located<Match>): Range {
  const value = utf8.toString("utf8", start, end);
  const shown = value.slice(0, revealedLength(value, item.reveal));
  return { start: start + Buffer.byteLength(shown), end };
}

/** `bytesPastEnd` is how far the last match reaches into the next window. */
function maskedText(
  utf8: Buffer,
  start: number,
  end: number,
  hidden: readonly Range[],
): { text: string; bytesPastEnd: number } {
  let text = "";
  let at = start;

  for (const range of hidden.toSorted((a, b) => a.start - b.start)) {
    if (range.start >= range.end) continue;
    if (range.start >= at) text += utf8.toString("utf8", at, range.start) + MASK;
    at = Math.max(at, range.end);
  }
  return { text: text + utf8.toString("utf8", at, end), bytesPastEnd: Math.max(0, at - end) };
}
