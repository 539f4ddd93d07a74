import { readFile, writeFile } from "node:fs/promises";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { listFiles } from "../list-files.js";
import type { PluginProject } from "../plugin-project.js";

/** The fields of a source map that a stack trace and a debugger need. */
interface SourceMap {
  readonly sources: readonly string[];
  readonly mappings: string;
}

/**
 * Cuts a build's source maps down to positions in the project's own files. A library's positions would be most of a
 * map, and would name folders of the author's machine. The source text is left out, so that it is not published.
 */
export async function trimSourceMaps(staging: string, project: PluginProject): Promise<void> {
  for (const name of listFiles(staging).filter((file) => file.endsWith(".js.map"))) {
    const map: SourceMap = JSON.parse(await readFile(join(staging, name), "utf8"));
    const paths = map.sources.map((source) => ownPath(resolve(staging, source), project));
    const sources = paths.filter((path) => path !== undefined);

    const newIndexes = paths.map((path) => (path === undefined ? -1 : sources.indexOf(path)));
    const mappings = encode(keepSources(decode(map.mappings), newIndexes));
    await writeFile(join(staging, name), `${JSON.stringify({ version: 3, sources, names: [], mappings })}\n`);
  }
}

/** The path from the finished build to a file, if that is one of the project's own. */
function ownPath(file: string, { directory, output }: PluginProject): string | undefined {
  const path = relative(directory, file);
  const steps = path.split(sep);
  if (isAbsolute(path) || steps[0] === ".." || steps.includes("node_modules")) return undefined;

  return relative(output, file).replaceAll(sep, "/");
}

/** Renumbers the sources of each line's segments, and drops those whose new index is -1. */
function keepSources(
  lines: readonly SourceMapSegment[][],
  newIndexes: readonly number[],
): SourceMapSegment[][] {
  let isInOwnCode = false;

  return lines.map((segments) =>
    segments.flatMap((segment): SourceMapSegment[] => {
      const [column, source = -1, sourceLine = 0, sourceColumn = 0] = segment;
      const index = newIndexes[source] ?? -1;
      const wasInOwnCode = isInOwnCode;
      isInOwnCode = index !== -1;

      if (isInOwnCode) return [[column, index, sourceLine, sourceColumn]];
      // Without a segment that ends it, a reader would take the last position for all the code that follows.
      return wasInOwnCode ? [[0]] : [];
    }),
  );
}
