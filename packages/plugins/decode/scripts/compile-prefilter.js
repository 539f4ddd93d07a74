// Writes the prefilter as a JavaScript module, which the bundler and the test runner can both import.
import { mkdir, writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

const OPTIONS = [
  ["--enable", "simd"],
  ["--runtime", "stub"],
  ["--use", "abort="],
  ["--initialMemory", "4"],
  ["--optimizeLevel", "3"],
  // The warning is about vectors that JavaScript would pass, and it passes none.
  ["--disableWarning", "112"],
  ["--outFile", "prefilter.wasm"],
];

let binary;
const { error } = await asc.main(["assembly/index.ts", ...OPTIONS.flat()], {
  stderr: process.stderr,
  writeFile(_name, contents) {
    binary = Buffer.from(contents);
  },
});
if (error) process.exit(1);

await mkdir(".cache", { recursive: true });
await writeFile(
  ".cache/prefilter.js",
  `export default Buffer.from("${binary.toString("base64")}", "base64");\n`,
);
