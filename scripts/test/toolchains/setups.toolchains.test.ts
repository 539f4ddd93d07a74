import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { localRegistry } from "../local-registry.js";
import { packPackages } from "../pack-packages.js";
import { usersShell } from "../users-shell.js";
import { EXPECTED, ISOLATED, writeAdopter, writeFiles } from "./adopter.js";

vi.setConfig({ testTimeout: 600_000, hookTimeout: 900_000 });

const LIBRARIES = [
  "contracts",
  "host",
  "scan",
  "config",
  "installer",
  "monitor",
  "queue",
  "bundler",
  "devkit",
].map((name) => `@partwise/${name}`);
const ENTRIES = [
  ...LIBRARIES,
  "@partwise/contracts/core",
  "@partwise/contracts/scan",
  "@partwise/contracts/monitor",
  "@partwise/devkit/testing",
];

const TOOLS = {
  "@types/node": "^20.19.0",
  "@yarnpkg/cli-dist": "4.18.1",
  bun: "1.5.0",
  deno: "2.9.6",
  esbuild: "0.27.7",
  jest: "30.5.2",
  next: "16.5.2",
  react: "^19.2.0",
  "react-dom": "^19.2.0",
  tsx: "4.23.16",
  typescript: "5.9.3",
  vite: "7.3.8",
};

const IMPORTS = `import { AsyncLocalStorage } from "node:async_hooks";
  import { definePlugin } from "@partwise/contracts";
  import { createHost } from "@partwise/host";
  const sdk = { AsyncLocalStorage, createHost, definePlugin };`;

const MAIN = `${IMPORTS}
  import shared from "./scenario.cjs";
  const levels = process.argv.length > 2 ? process.argv.slice(2) : undefined;
  shared.scenario(sdk, process.cwd(), levels).then((results) => console.log(JSON.stringify(results)));`;

const TYPED = `${IMPORTS}
  import { defineExtensionPoint } from "@partwise/contracts/core";
  ${ENTRIES.map((name, index) => `import * as entry${index} from "${name}"; void entry${index};`).join("\n")}

  const point = defineExtensionPoint<{ run(text: string): Promise<string> }>({ id: "a", version: 1 });
  // @ts-expect-error Types that had decayed to any would accept this.
  export const wrong = async () => (await (await createHost({ plugins: [] })).get(point, "a")).run(1);

  require("./scenario.cjs").scenario(sdk, process.cwd()).then((results: unknown) => console.log(JSON.stringify(results)));`;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "partwise-toolchains-")));
const app = join(scratch, "app");
const bin = (name) => `"${join(app, "node_modules/.bin", name)}"`;

// It stays empty, so that nothing of ours can come from a public registry.
const registry = await localRegistry(writeFiles(join(scratch, "registry"), { ".keep": "" }));
const run = await usersShell(join(scratch, "user"), registry);
const resultOf = async (...args) => JSON.parse((await run(...args)).trim().split("\n").at(-1));
let tarballs = {};

beforeAll(async () => {
  tarballs = packPackages(LIBRARIES, join(scratch, "tarballs"));
  writeFiles(await writeAdopter(app, tarballs, TOOLS), { "main.mjs": MAIN });
  await run(app, "npm install");
});

afterAll(() => {
  registry.close();
  rmSync(scratch, { recursive: true, force: true });
});

/** A folder with the application's plugins and data, where neither the host nor its files are installed. */
function deployment(name) {
  const folder = join(scratch, name);
  const modules = ["acme-plugin", "is-odd", "@partwise/contracts"].map((one) => `node_modules/${one}`);
  for (const path of [...modules, "node_modules/is-number", "package.json", "shout.mjs", "data"])
    cpSync(join(app, path), join(folder, path), { recursive: true });
  return folder;
}

describe("a bundled application", () => {
  test.each([
    ["esm", "mjs"],
    ["cjs", "cjs"],
  ])("works from esbuild as minified %s", async (format, ending) => {
    const folder = deployment(format);
    const flags = `--bundle --minify --platform=node --format=${format} --log-level=warning`;

    expect(
      await run(app, `${bin("esbuild")} main.mjs ${flags} --outfile="${folder}/app.${ending}" 2>&1`),
    ).toBe("");
    expect(await resultOf(folder, `node app.${ending}`)).toEqual(EXPECTED);
  });

  test("works from Vite's SSR build", async () => {
    const folder = deployment("vite");
    writeFiles(app, {
      "vite.config.mjs": `export default { ssr: { noExternal: true }, build: { ssr: "main.mjs", outDir: ${JSON.stringify(join(folder, "out"))} } };`,
    });
    await run(app, `${bin("vite")} build`);

    expect(await resultOf(folder, "node out/main.mjs")).toEqual(EXPECTED);
  });

  test.each(["--turbopack", "--webpack"])("works in a route of Next.js, built with %s", async (bundler) => {
    writeFiles(app, {
      "app/route.js": `${IMPORTS}
        import shared from "../scenario.cjs";
        export const dynamic = "force-dynamic";
        export const GET = async () => Response.json(await shared.scenario(sdk, process.cwd()));`,
      "serve.cjs": `const next = require("next")({ dev: false });
        next.prepare().then(() => {
          const server = require("node:http").createServer(next.getRequestHandler()).listen(0, "127.0.0.1", async () => {
            console.log(await (await fetch("http://127.0.0.1:" + server.address().port)).text());
            process.exit();
          });
        });`,
    });
    const options = { variables: { NEXT_TELEMETRY_DISABLED: "1" } };

    expect(await run(app, `${bin("next")} build ${bundler} 2>&1`, options)).not.toMatch(
      /warning|too dynamic/i,
    );
    expect(await resultOf(app, "node serve.cjs", options)).toEqual(EXPECTED);
  });
});

describe("CommonJS", () => {
  test("require and import give the same exports, and each knows the other's errors", async () => {
    writeFiles(app, {
      "same.cjs": `(async () => {
        const names = (module) => Object.keys(module).sort().join();
        for (const name of ${JSON.stringify(ENTRIES)}) console.log(names(require(name)) === names(await import(name)));

        const host = await require("@partwise/host").createHost({ plugins: ["./absent"] });
        console.log(host.problems()[0] instanceof (await import("@partwise/host")).PluginError);
      })();`,
    });

    expect(await run(app, "node same.cjs 2>&1")).toBe("true\n".repeat(ENTRIES.length + 1));
  });

  test("default Jest loads every library, runs plugins, and runs the test kit", async () => {
    writeFiles(app, {
      "jest/host.test.js": `const { AsyncLocalStorage } = require("node:async_hooks");
        const { definePlugin, defineScanner } = require("@partwise/contracts");
        const { createHost } = require("@partwise/host");

        test.each(${JSON.stringify(ENTRIES)})("%s loads", (name) => expect(Object.keys(require(name))).not.toEqual([]));

        test("plugins run", async () => {
          const results = await require("../scenario.cjs").scenario({ AsyncLocalStorage, createHost, definePlugin }, process.cwd());
          expect(results).toEqual(${JSON.stringify(EXPECTED)});
        }, 120000);

        test("a scanner finds something", async () => {
          const create = () => ({ async *scan(part) { yield { rule: "a", message: await part.text() }; } });
          const { runScan } = require("@partwise/devkit/testing");
          const report = await runScan(defineScanner({ id: "a", accepts: ["text/*"], create }), { "a.txt": "hello" }, { serialize: true });
          expect(report.findings).toMatchObject([{ message: "hello" }]);
        }, 120000);`,
    });

    expect(await resultOf(app, `${bin("jest")} --roots jest --json`)).toMatchObject({
      numPassedTests: ENTRIES.length + 2,
      success: true,
    });
  });

  test("tsx runs a .cts file", async () => {
    // On Node 20, tsx cannot load ioredis from a .cts file, with or without us.
    const code = TYPED.replace(/^.*"@partwise\/queue".*$/m, "");

    expect(await resultOf(writeFiles(app, { "tsx.cts": code }), `${bin("tsx")} tsx.cts`)).toEqual(EXPECTED);
  });

  test.each([
    ["node10", "commonjs"],
    ["node16", "node16"],
  ])("TypeScript compiles it under %s, and the output runs", async (resolution, module) => {
    writeFiles(app, { [`${resolution}.ts`]: TYPED });
    const flags = `--strict --esModuleInterop --target es2022 --module ${module} --moduleResolution ${resolution} --types node`;

    expect(await run(app, `${bin("tsc")} ${resolution}.ts ${flags}`)).toBe("");
    expect(await resultOf(app, `node ${resolution}.js`)).toEqual(EXPECTED);
  });
});

describe("another runtime", () => {
  const RUNTIMES = [
    ["Bun", `${bin("bun")} main.mjs`],
    ["Deno", `${bin("deno")} run --allow-all main.mjs`],
  ];
  const options = { variables: { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" } };

  test.each(RUNTIMES)("%s runs plugins at every level", async (_, command) => {
    expect(await resultOf(app, `${command} inline process sandbox`, options)).toEqual({
      ...EXPECTED,
      sandbox: ISOLATED,
    });
  });

  test.each(RUNTIMES)("%s ends by itself beside an idle plugin", async (_, command) => {
    writeFiles(app, {
      "idle.mjs": `${IMPORTS}
        const host = await createHost({ plugins: ["./shout.mjs"] });
        console.log(await (await host.get(host.list()[0].point, "shout")).transform("a"));`,
    });

    expect(await run(app, `timeout 60 ${command.replace("main", "idle")}`, options)).toBe("A\n");
  });

  test("Bun with no Node refuses a process, and gives the remedy", async () => {
    writeFiles(app, {
      "refused.mjs": `${IMPORTS}
        const host = await createHost({ plugins: ["acme-plugin", definePlugin({ id: "a", point: { id: "acme.session", version: 1 }, create: () => ({}) })] });
        await host.get(host.list()[0].point, "first").catch(({ code, hint }) => console.log(JSON.stringify({ code, hint })));`,
    });

    expect(await resultOf(app, `PATH=/nowhere ${bin("bun")} --bun refused.mjs`, options)).toEqual({
      code: "isolation-unavailable",
      hint: expect.stringContaining("Install Node"),
    });
  });
});

test("under Yarn's Plug'n'Play, plugins are found in their zips, run at every level, and leave no copy behind", async () => {
  const { "@partwise/contracts": contracts, "@partwise/host": host } = tarballs;
  const folder = await writeAdopter(
    join(scratch, "yarn"),
    { "@partwise/contracts": contracts, "@partwise/host": host },
    {},
  );
  writeFiles(folder, { "main.mjs": MAIN, "yarn.lock": "", "tmp/.keep": "" });

  const variables = {
    YARN_NPM_REGISTRY_SERVER: (await run(app, "npm config get registry")).trim(),
    YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
    YARN_ENABLE_TELEMETRY: "false",
    YARN_GLOBAL_FOLDER: join(scratch, "yarn-global"),
  };
  await run(folder, `${bin("yarn")} install`, { variables });
  const options = { variables: { ...variables, TMPDIR: join(folder, "tmp") } };

  expect(await resultOf(folder, `${bin("yarn")} node main.mjs inline process sandbox`, options)).toEqual({
    ...EXPECTED,
    sandbox: ISOLATED,
  });
  expect([
    readdirSync(folder).includes("node_modules"),
    readdirSync(join(folder, "tmp")).filter((name) => name.startsWith("partwise")),
  ]).toEqual([false, []]);
});
