import { basename } from "node:path";
import { buildInfo } from "./build-info.js";
import type { Sdk } from "./locate-sdk.js";
import { unscoped } from "./package-name.js";
import type { Project } from "./plan-project.js";

type Fields = Record<string, unknown>;

const BUILD_CONTRACTS = "tsup src/contracts.ts --out-dir contracts/dist --format esm --dts --clean --silent";
const BUILD_HOST = [
  "tsup src/main.ts src/contracts.ts --format esm --dts --clean --silent",
  BUILD_CONTRACTS,
  "node scripts/each-plugin.js build",
].join(" && ");

/** The content of a new project's `package.json`. */
export function packageJson(project: Project, sdk: Sdk): Fields {
  const { name, description, kind, workspace, manager } = project;
  const common = {
    name,
    version: workspace ? "0.0.0" : "0.1.0",
    description,
    license: "MIT",
    type: "module",
    engines: { node: ">=20.19" },
  };
  if (workspace) return { ...common, ...pluginFields(), ...workspaceFields(project, sdk) };

  return {
    ...common,
    ...(kind === "host"
      ? hostFields(project, sdk)
      : { ...pluginFields(), ...standaloneFields(project, sdk) }),
    ...(name.startsWith("@") && { publishConfig: { access: "public" } }),
    ...(manager.version && { packageManager: `${manager.name}@${manager.version}` }),
    // The SDK's packages depend on each other. Unless told to use the project's copies, a manager asks the registry.
    ...(sdk.tarballs.length > 0 && { overrides: sdk.specifiers, resolutions: sdk.specifiers }),
  };
}

function pluginFields(): Fields {
  return {
    keywords: ["partwise-plugin"],
    exports: entryPoints(".", "index"),
    files: ["dist"],
    partwise: { manifest: "./dist/partwise.manifest.json" },
  };
}

/** The build bundles what it uses, so a plugin has dev dependencies only. */
function standaloneFields({ contracts }: Project, { specifiers }: Sdk): Fields {
  const { tsup: _, ...tools } = buildInfo.tools;

  return {
    scripts: {
      build: "partwise-devkit build",
      dev: "partwise-devkit build --watch",
      test: "vitest run",
      typecheck: "tsc",
      prepublishOnly: "partwise-devkit build && partwise-devkit check",
    },
    devDependencies: { ...(contracts && { [contracts.name]: contracts.specifier }), ...specifiers, ...tools },
  };
}

/** The monorepo's root provides the tools, and the settings for its tests. */
function workspaceFields({ folder }: Project, { specifiers }: Sdk): Fields {
  return {
    scripts: {
      build: "partwise-devkit build",
      dev: "partwise-devkit build --watch",
      test: `vitest run --root ../../.. --project unit packages/plugins/${basename(folder)}/`,
    },
    peerDependencies: { "@partwise/contracts": "workspace:^" },
    peerDependenciesMeta: { "@partwise/contracts": { optional: true } },
    devDependencies: { ...specifiers, zod: "catalog:" },
  };
}

function hostFields({ name }: Project, { specifiers, tarballs }: Sdk): Fields {
  const {
    "@partwise/contracts": contracts,
    "@partwise/host": host,
    "@partwise/installer": installer,
    ...rest
  } = specifiers;
  const { zod, ...tools } = buildInfo.tools;

  return {
    // Its users would need the tarballs, which only this folder has.
    ...(tarballs.length > 0 && { private: true }),
    bin: { [unscoped(name)]: "dist/main.js" },
    exports: entryPoints("./contracts", "contracts"),
    files: ["dist", "plugins/*/package.json", "plugins/*/dist/*"],
    scripts: {
      build: BUILD_HOST,
      "build:contracts": BUILD_CONTRACTS,
      start: "node dist/main.js",
      test: `${BUILD_HOST} && vitest run`,
      typecheck: "tsc",
      prepublishOnly: `${BUILD_HOST} && node scripts/each-plugin.js check`,
    },
    dependencies: {
      "@partwise/contracts": contracts,
      "@partwise/host": host,
      "@partwise/installer": installer,
      zod,
    },
    devDependencies: { ...rest, ...tools },
  };
}

function entryPoints(subpath: string, file: string): Fields {
  return {
    [subpath]: { types: `./dist/${file}.d.ts`, default: `./dist/${file}.js` },
    "./package.json": "./package.json",
  };
}
