import { defineConfig } from "tsup";
import { importMetaInCommonJs } from "../../scripts/release/library-build.js";

const libraries = { index: "src/index.ts", testing: "src/testing.ts" };

export default defineConfig([
  {
    // The last three are forked by their file names, so all lie side by side.
    entry: {
      ...libraries,
      cli: "src/cli.ts",
      "bundle-source": "src/build/bundle-source.ts",
      "describe-build": "src/build/describe-build.ts",
      "run-examples": "src/check/run-examples.ts",
    },
    format: "esm",
    dts: { entry: libraries },
    clean: ["!*.cjs", "!*.d.cts"],
    silent: true,
  },
  { ...importMetaInCommonJs, entry: libraries, format: "cjs", dts: true, silent: true },
]);
