import { statSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isInside } from "@partwise/internal";
import { readJson } from "@partwise/internal/read-json";
import type { Candidate } from "../../core/manifest/candidate.js";

/** A frame of a stack trace: its start, then a file's URL or path, a line and a column. The bounds keep it linear. */
const FRAME =
  /^( {0,16}at (?:[^(\n]{1,200} \(|async )?)((?:file:\/\/|\/|[a-z]:\\).{1,1000}?):(\d+):(\d+)(?=\)?(?: \{)?$)/gim;

const MAX_MAP_BYTES = 64 * 1024 * 1024;

/** By build, so that a reload reads the new ones. */
const loaded = new WeakMap<Candidate, Map<string, SourceMap>>();

/** Rewrites each frame that lies in the plugin's package, if its file has a source map beside it. */
export function mapStack(text: string, plugin: Candidate): string {
  const { code } = plugin;
  if (code.kind === "object" || !text.includes("at ")) return text;

  const maps = loaded.get(plugin) ?? new Map<string, SourceMap>();
  loaded.set(plugin, maps);

  return text.replace(FRAME, (frame, start: string, place: string, line: string, column: string) => {
    try {
      const file = resolve(place.startsWith("file:") ? fileURLToPath(place) : place);
      if (!isInside(code.directory, file)) return frame;

      const map = maps.get(file) ?? readMap(`${file}.map`);
      maps.set(file, map);

      const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
      if (!("originalSource" in entry) || entry.generatedLine !== Number(line) - 1) return frame;
      return `${start}${resolve(dirname(file), entry.originalSource)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
    } catch {
      // Without a usable map, the built file's line is the best that there is.
      return frame;
    }
  });
}

function readMap(file: string): SourceMap {
  const stats = statSync(file);
  if (!stats.isFile() || stats.size > MAX_MAP_BYTES) throw new Error(`${file} is no source map`);
  return new SourceMap(Object(readJson(file)));
}
