import { cpSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { configJsonSchema } from "@partwise/config";
import { defineConfig } from "tsup";
import { noticesWith } from "../../scripts/release/third-party-notices.js";
import { CONFIG_KEYS } from "./src/config/config-keys.js";

const { version, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const BUILT_IN = Object.keys(devDependencies).filter((name) => name.startsWith("@partwise/plugin-"));

/** The console's page comes already built, so the build below does not see the libraries in it. */
const CONSOLE = realpathSync("node_modules/@partwise/console");
const pageInputs: string[] = JSON.parse(readFileSync(resolve(CONSOLE, "dist/page-inputs.json"), "utf8"));

/** The command is self-contained: it starts sooner that way, and runs from a git install with no workspace. */
export default defineConfig({
  entry: { main: "src/main.ts" },
  format: "esm",
  target: "node20",
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  define: { PARTWISE_VERSION: JSON.stringify(version) },
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  esbuildPlugins: [noticesWith(pageInputs.map((file) => resolve(CONSOLE, file)))],
  async onSuccess() {
    // The bundler finds it through "imports" in package.json.
    cpSync("node_modules/@partwise/bundler/dist/runtime.cjs", "dist/runtime.cjs");

    writeFileSync("dist/config.schema.json", JSON.stringify(configJsonSchema(CONFIG_KEYS), null, 2));

    for (const name of BUILT_IN) {
      const target = `dist/plugins/${name.replace("@partwise/plugin-", "")}`;
      // A source map is of no use without the source.
      cpSync(`node_modules/${name}/dist`, `${target}/dist`, {
        recursive: true,
        filter: (path) => !path.endsWith(".map"),
      });

      // The copy is loaded through its manifest, and is never imported by name, built or installed.
      const manifest = JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8"));
      const unused = {
        exports: undefined,
        imports: undefined,
        scripts: undefined,
        devDependencies: undefined,
      };
      writeFileSync(`${target}/package.json`, JSON.stringify({ ...manifest, ...unused }, null, 2));
    }
  },
});
