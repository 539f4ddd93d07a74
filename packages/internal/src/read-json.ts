import { readFileSync } from "node:fs";

/** Reads a JSON file as editors save it: UTF-8, or UTF-8 or UTF-16 with a byte-order mark. */
export function readJson(file: string): unknown {
  const text = readFileSync(file, "utf8");
  if (!text.startsWith("\ufffd")) return JSON.parse(text.startsWith("\ufeff") ? text.slice(1) : text);

  const bytes = readFileSync(file);
  return JSON.parse(new TextDecoder(bytes[0] === 0xfe ? "utf-16be" : "utf-16le").decode(bytes));
}
