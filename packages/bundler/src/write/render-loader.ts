import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { END_MARK, type Header } from "../format.js";

/** The readable part of a bundle: the notices and the loader. */
export function renderLoader(header: Header, notices: string): string {
  const loader = readFileSync(createRequire(import.meta.url).resolve("#runtime"), "utf8");
  const lines = [
    "Made by @partwise/bundler. The licences of what it holds follow.",
    "",
    ...notices.split(/\r\n?|\n/),
  ];
  const comment = lines.map((line) => `// ${toAscii(line)}`.trimEnd()).join("\n");

  return `#!/usr/bin/env node\n${comment}\n\n"use strict";\nconst PARTWISE_HEADER = ${JSON.stringify(header)};\n${loader}`;
}

/** A whole script. Its payload is one comment, which V8 skips far sooner than it would parse code. */
export function renderScript(loader: string, payload: Buffer): string {
  return `${loader}\n// ${payload.toString("base64")}${END_MARK}\n`;
}

/** One non-ASCII character would make Node decode the whole script more slowly, and use more memory. */
function toAscii(line: string): string {
  return line
    .replaceAll("©", "(c)")
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[^\t -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
