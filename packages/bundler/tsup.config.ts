import { defineConfig } from "tsup";
import { importMetaInCommonJs } from "../../scripts/release/library-build.js";

const shared = { silent: true, removeNodeProtocol: false, target: "node20" };

export default defineConfig([
  { ...shared, entry: ["src/index.ts"], format: "esm", dts: true, clean: ["!*.cjs", "!*.d.cts"] },
  { ...shared, ...importMetaInCommonJs, entry: ["src/index.ts"], format: "cjs", dts: true },
  // The loader, whose text opens every bundle.
  { ...shared, entry: { runtime: "src/runtime/start.ts" }, format: "cjs" },
]);
