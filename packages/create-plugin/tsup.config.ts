import { cpSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { createHost } from "@partwise/host";
import { x } from "tinyexec";
import { defineConfig } from "tsup";
import { thirdPartyNotices } from "../../scripts/release/third-party-notices.js";
import type { BuildInfo } from "./src/build-info.js";

const SDK = [
  "@partwise/contracts",
  "@partwise/devkit",
  "@partwise/host",
  "@partwise/installer",
  "@partwise/scan",
];
const TOOLS = ["@types/node", "tsup", "typescript", "vitest"];

/** The command is self-contained, so that it runs from a git install, which has no workspace. */
export default defineConfig(async () => {
  const info: BuildInfo = {
    version: versionOf("."),
    sdk: Object.fromEntries(SDK.map((name) => [name, versionOf(`node_modules/${name}`)])),
    tools: {
      ...Object.fromEntries(TOOLS.map((name) => [name, `^${versionOf(`../../node_modules/${name}`)}`])),
      zod: `^${versionOf("node_modules/zod")}`,
    },
    builtIn: await builtInPlugins(),
  };

  return {
    // The probe is forked by its file name.
    entry: { main: "src/main.ts", probe: "src/point/probe.ts" },
    format: "esm" as const,
    target: "node20",
    clean: true,
    silent: true,
    removeNodeProtocol: false,
    define: { BUILD_INFO: JSON.stringify(info) },
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
    esbuildPlugins: [thirdPartyNotices],
    async onSuccess() {
      cpSync("../../templates", "dist/templates", { recursive: true });
      await Promise.all(SDK.map(pack));
    },
  };
});

function versionOf(folder: string): string {
  return JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).version;
}

async function builtInPlugins(): Promise<BuildInfo["builtIn"]> {
  const host = await createHost({ plugins: [{ folder: "node_modules/@partwise/cli/dist/plugins" }] });
  const [problem] = host.problems();
  if (problem) throw problem;

  return host.list().map(({ id, point }) => ({ id, point: point.id }));
}

/** Unlike npm, pnpm turns `workspace:` and `catalog:` into real ranges as it packs. */
async function pack(name: string): Promise<void> {
  const args = ["--filter", name, "pack", "--pack-destination", resolve("dist/sdk")];
  const { exitCode, stdout, stderr } = await x("pnpm", args);
  if (exitCode !== 0) throw new Error(`Could not pack ${name}:\n${stdout}${stderr}`);
}
