import { decompressRTF } from "@kenjiuno/decompressrtf";
import { asText, decodeCharset } from "../text/decode-charset.js";

/** The text of an RTF body, or the HTML that it wraps. */
interface RtfBody {
  readonly text: string;
  readonly isHtml: boolean;
}

/** The library holds a number for each byte, and the text may be eight times as long. */
export const MAX_RTF_MIB = 8;

const TOKEN = /\\([a-z]+)(-?\d+)? ?|\\'([\da-f]{2})|\\([\s\S])|([{}])|[^\\{}\r\n]+/gi;
const SPACING = new Map([
  ["par", "\n"],
  ["line", "\n"],
  ["row", "\n"],
  ["page", "\n"],
  ["tab", "\t"],
  ["cell", "\t"],
  ["fldinst", " "],
  ["fldrslt", " "],
  ["objdata", "\n"],
]);
const NOT_TEXT = /^(?:fonttbl|colortbl|stylesheet|generator|pict|themedata|latentstyles|colorschememapping)$/;

/** Reads a compressed RTF body (MS-OXRTFCP and MS-OXRTFEX), unless it is too large. Damage throws a `RangeError`. */
export function readRtf(compressed: Buffer): RtfBody | undefined {
  // The library trusts the declared length, and would read past the end.
  if (compressed.readUInt32LE(0) > compressed.length) throw new RangeError("the RTF is cut short");
  if (compressed.length > MAX_RTF_MIB * 1024 * 1024) return undefined;

  const rtf = decompress(compressed).toString("latin1");
  const charset = `cp${/\\ansicpg(\d+)/.exec(rtf)?.[1] ?? 1252}`;
  const isHtml = rtf.slice(0, 200).includes("\\fromhtml");

  const pieces: string[] = [];
  let bytes: number[] = [];
  const groups: { isHidden: boolean; isRtfOnly: boolean }[] = [];
  let group = { isHidden: false, isRtfOnly: false };
  let hasFallback = false;

  const write = (text: string): void => {
    if (bytes.length > 0) {
      const encoded = Buffer.from(bytes);
      pieces.push(asText(decodeCharset(encoded, charset) ?? encoded));
      bytes = [];
    }
    pieces.push(text);
  };

  for (const [token, word, number, hex, symbol, brace] of rtf.matchAll(TOKEN)) {
    // A Unicode character is followed by a fallback for old readers.
    const isFallback = hasFallback;
    hasFallback = false;

    if (brace === "{") groups.push({ ...group });
    else if (brace) group = groups.pop() ?? group;
    else if (word === "htmlrtf") group.isRtfOnly = number !== "0";
    else if (word && NOT_TEXT.test(word)) group.isHidden = true;
    else if (group.isHidden || group.isRtfOnly) continue;
    else if (word === "u") {
      write(String.fromCharCode(Number(number)));
      hasFallback = true;
    } else if (word) write(SPACING.get(word) ?? "");
    else if (hex) bytes.push(...(isFallback ? [] : [Number.parseInt(hex, 16)]));
    else if (symbol) write(symbolText(symbol));
    else write(isFallback ? token.replace(/^\?/, "") : token);
  }

  write("");
  return { text: pieces.join(""), isHtml };
}

function decompress(compressed: Buffer): Buffer {
  try {
    return Buffer.from(decompressRTF([...compressed]));
  } catch (cause) {
    throw new RangeError("damaged RTF", { cause });
  }
}

function symbolText(symbol: string): string {
  if (symbol === "~") return " ";
  if (symbol === "_") return "-";
  return symbol === "*" || symbol === "-" ? "" : symbol;
}
