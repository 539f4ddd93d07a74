import { buildSync } from "esbuild";
import { defineConfig } from "tsup";

/**
 * The program of a plugin's process is text inside the host, and is sent to that process's standard input. So it
 * is still there when the application is bundled, or installed inside a zip.
 */
const child = buildSync({
  entryPoints: ["src/node/child/child.ts"],
  bundle: true,
  write: false,
  format: "iife",
  platform: "node",
  target: "node20",
  banner: { js: "(function (require) {" },
  footer: { js: "})(process.getBuiltinModule);" },
});

export default defineConfig({
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "node20",
  dts: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  define: { CHILD_PROGRAM: JSON.stringify(child.outputFiles[0]?.text) },
});
