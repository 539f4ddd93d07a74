import { readFile, writeFile } from "node:fs/promises";
import { isAbsolute, join, posix } from "node:path";
import { listFiles } from "../list-files.js";

/** esbuild names each input in a comment, and in the key of a module's wrapper. */
const LABEL = /(?<=^\/\/ ).+$|(?<=^ {2}(?:async )?")[^"\n]+(?="\()/gm;

/** Takes the layout of the author's machine out of the labels in a bundle. No line moves, so its source maps stay right. */
export async function hidePaths(folder: string, inputs: readonly string[]): Promise<void> {
  const names = new Map(inputs.map((input) => [input, portableName(input)]));

  for (const name of listFiles(folder).filter((file) => file.endsWith(".js"))) {
    const code = await readFile(join(folder, name), "utf8");
    await writeFile(
      join(folder, name),
      code.replace(LABEL, (label) => names.get(label) ?? label),
    );
  }
}

function portableName(input: string): string {
  const start = input.lastIndexOf("node_modules/");
  if (start >= 0) return input.slice(start);

  return input.startsWith("../") || isAbsolute(input) ? `(linked)/${posix.basename(input)}` : input;
}
