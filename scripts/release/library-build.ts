import type { Options } from "tsup";

/** How a library is built: as an ES module, and as CommonJS for the tools that cannot `require` one, such as Jest. */
const libraryBuild: Options = {
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "node20",
  dts: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  esbuildOptions(options, { format }) {
    // Jest has no `import()`, so a library that is loaded late is required.
    if (format === "cjs") options.supported = { "dynamic-import": false };
  },
};

/** For the CommonJS build of a library that finds files beside itself. */
export const importMetaInCommonJs: Options = {
  define: { "import.meta.url": "importMetaUrl" },
  banner: { js: '"use strict"; const importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
};

export default libraryBuild;
