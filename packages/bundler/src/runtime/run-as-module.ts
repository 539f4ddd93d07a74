import Module from "node:module";

/** The method by which Node runs the text of each CommonJS file. Its types leave it out. */
interface Compilable {
  _compile(text: string, filename: string): unknown;
}

/**
 * Runs CommonJS text as if it were the file at this path, and gives its exports.
 *
 * From Node 25.5, an executable's main script can import only Node's own modules. Text that is run this way has the
 * ordinary `import()`. `node:vm` can give it too, but prints a warning.
 */
export function runAsModule(text: string, filename: string): unknown {
  const module = new Module(filename) as Module & Compilable;
  module._compile(text, filename);
  return module.exports;
}
