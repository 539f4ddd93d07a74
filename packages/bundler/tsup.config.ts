import { defineConfig } from "tsup";

const shared = { silent: true, removeNodeProtocol: false, target: "node20" };

export default defineConfig([
  {
    ...shared,
    entry: ["src/index.ts"],
    format: ["esm", "cjs"],
    shims: true,
    dts: true,
    clean: ["!runtime.cjs"],
  },
  // The loader, whose text opens every bundle.
  { ...shared, entry: { runtime: "src/runtime/start.ts" }, format: "cjs" },
]);
