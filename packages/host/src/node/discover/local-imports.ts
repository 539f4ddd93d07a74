import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isInside } from "@partwise/internal";

const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** The folder of the nearest `package.json`, or else the file's own. */
export function projectOf(file: string): string {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    if (existsSync(join(folder, "package.json"))) return folder;
    if (dirname(folder) === folder) return dirname(file);
  }
}

/**
 * A plain file, and the JavaScript files of its project that it imports by relative paths. Its process may read
 * these and not the rest of the project, which is the application's.
 */
export function localImports(entry: string): string[] {
  const project = projectOf(entry);
  const files = new Set([entry]);

  for (const file of files) {
    for (const specifier of specifiersOf(file).filter((one) => /^\.\.?\//.test(one))) {
      const path = resolve(dirname(file), specifier);
      const found = [path, `${path}.js`].find((one) => /\.[cm]?js$/.test(one) && existsSync(one));
      const real = found && realpathSync.native(found);
      if (real && /\.[cm]?js$/.test(real) && isInside(project, real) && textOf(real) !== "") files.add(real);
    }
  }
  return [...files];
}

/** What a file seems to import. It goes by the text, so a comment can add a name. */
export function specifiersOf(file: string): string[] {
  return [...textOf(file).matchAll(IMPORT)].map(([, specifier = ""]) => specifier);
}

function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    // Importing it will say what is wrong.
    return "";
  }
}
