import { defineConfig } from "tsup";

const shared = { silent: true, removeNodeProtocol: false, target: "node20" };

export default defineConfig([
  { ...shared, entry: ["src/index.ts"], format: "esm", dts: true, clean: ["!child.cjs"] },
  // One file with no imports, so that a plugin's process needs read permission for this one file only.
  { ...shared, entry: ["src/node/child/child.ts"], format: "cjs", noExternal: [/./] },
]);
