import { execFile } from "node:child_process";
import { hash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pluginFiles, presetFiles } from "./plugin-files.js";
import { folderWith, PARTWISE, partwise, TOKEN } from "./run-partwise.js";
import { startMonitor, startTarget } from "./start-monitor.js";
import { CONTAINERS, pdf } from "./wrappers.js";

const CONVERTER = fileURLToPath(new URL("../../code-converter", import.meta.url));
const PII = fileURLToPath(new URL("../../../packages/plugins/pii", import.meta.url));
const EXE = process.platform === "win32" ? ".exe" : "";
const LEVELS = ["inline", "process", ...(process.platform === "linux" ? ["sandbox"] : [])];
const JSON_FORMAT = ["--format", "json"];

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "partwise-bundle-")));
const PRIVATE_FILE = join(scratch, "private/note.txt");

/** A scanner that reports whose it is, whether it runs in the command's process, and whether it can read a file. */
const probe = (folder, owner) =>
  pluginFiles(
    folder,
    `const { readFileSync } = await import("node:fs");
     let access = "denied";
     try { access = readFileSync(${JSON.stringify(PRIVATE_FILE)}, "utf8"); } catch {}
     const place = process.ppid === ${process.pid} || process.env.PARTWISE_SCAN_PROCESS ? "same" : "apart";
     return { async *scan() { yield { rule: "${owner}-" + place + "-" + access, message: "Seen" }; } };`,
    { permissions: { read: [dirname(PRIVATE_FILE)] } },
  );

/**
 * A preset that brings one package of three scanners, each of which reports its process. Two are in a group.
 * A random mark stands for the process, since all sandboxes give out the same process ids.
 */
function groupedPreset() {
  const common = {
    contract: 1,
    point: { id: "partwise.scanner", version: 1 },
    traits: { accepts: ["text/*"] },
  };
  const plugins = [
    { ...common, id: "first", group: "pair" },
    { ...common, id: "second", group: "pair" },
    { ...common, id: "alone" },
  ];

  return {
    ...presetFiles("added/kit", "trio"),
    ...pluginFiles("added/kit/node_modules/trio", ""),
    "added/kit/node_modules/trio/manifest.json": JSON.stringify({ version: 1, entry: "index.js", plugins }),
    "added/kit/node_modules/trio/index.js": `globalThis.processMark ??= "process " + Math.random();
    export default ${JSON.stringify(plugins)}.map((plugin) => ({
      ...plugin,
      create: () => ({ async *scan() { yield { rule: plugin.id, message: processMark }; } }),
    }));`,
  };
}

/** A scanner with no package and no build, which imports a second file when it is called. */
const PLAIN_FILES = {
  "plain.mjs": `export default {
    contract: 1,
    id: "plain",
    point: { id: "partwise.scanner", version: 1 },
    traits: { accepts: ["text/*"] },
    create: () => ({ async *scan() { yield { rule: (await import("./rule.mjs")).rule, message: "Seen" }; } }),
  };`,
  "rule.mjs": 'export const rule = "imported-late";',
};

const MAIL = CONTAINERS.eml.pack("files.zip", CONTAINERS.zip.pack("report.pdf", pdf(TOKEN)));
const rules = (result) => result.json().findings.map(({ rule }) => rule);
const digest = (file) => hash("sha256", readFileSync(file));

const addonsIn = (cache) =>
  readdirSync(cache, { recursive: true })
    .filter((name) => name.endsWith(".node"))
    .map((name) => join(cache, name));

/** Bundles, then moves the result to an empty folder of the same name. */
async function bundled(name, ...args) {
  const made = join(scratch, "made", name);
  await promisify(execFile)(process.execPath, [PARTWISE, "bundle", ...args, "--output", made], {
    cwd: scratch,
    env: { ...process.env, NODE_PATH: undefined },
  });

  mkdirSync(join(scratch, name));
  renameSync(made, join(scratch, name, name));
}

beforeAll(async () => {
  const files = {
    ...probe("added/probe", "added"),
    ...groupedPreset(),
    "private/note.txt": "read",
    "made/.keep": "",
    "bin/.keep": "",
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, name)), { recursive: true });
    writeFileSync(join(scratch, name), content);
  }

  // The bundles' PATH holds the sandbox's program and nothing else, so no Node.
  const bwrap = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "bwrap"))
    .find(existsSync);
  if (bwrap) symlinkSync(bwrap, join(scratch, "bin/bwrap"));

  const converter = join(CONVERTER, "dist/main.js");
  const added = ["--plugin", "added/probe", "--plugin", "added/kit"];
  await Promise.all([
    bundled("partwise.cjs", ...added),
    bundled(`partwise${EXE}`, ...added, "--executable"),
    bundled("converter.cjs", converter),
    bundled(`converter${EXE}`, converter, "--executable"),
    bundled("pii.mjs", PII),
  ]);
  rmSync(join(scratch, "added"), { recursive: true });
}, 300_000);

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("the same inputs give the same loader and payload, with the licence notices", () => {
  const text = readFileSync(join(scratch, "partwise.cjs/partwise.cjs"), "utf8");
  const lastLine = text.lastIndexOf("\n// ");
  const loader = text.slice(0, lastLine).replace('"isExecutable":false', '"isExecutable":true');
  const payload = Buffer.from(text.slice(lastLine).split(" ")[1], "base64");

  // The executable was made in another run, from the same inputs.
  const executable = readFileSync(join(scratch, `partwise${EXE}`, `partwise${EXE}`));
  expect(payload.length).toBeGreaterThan(1_000_000);
  expect([executable.includes(loader), executable.includes(payload)]).toEqual([true, true]);

  const libraries = ["commander", "libsql", "react-dom", "unpdf", "uplot"];
  expect(libraries.filter((name) => !new RegExp(`\\b${name} \\d+\\.\\d+`).test(text))).toEqual([]);
});

describe.each([
  ["script", (name) => [process.execPath, join(scratch, `${name}.cjs`, `${name}.cjs`)]],
  ["executable", (name) => [join(scratch, name + EXE, name + EXE)]],
])("the %s", (_, commandOf) => {
  const setting = (cache = join(folderWith(), "cache"), name = "partwise") => ({
    command: commandOf(name),
    env: { PATH: join(scratch, "bin"), NODE_PATH: undefined, PARTWISE_CACHE_DIR: cache },
  });
  const run = (args, files = {}) =>
    partwise(args, { ...setting(), cwd: folderWith({ "a.txt": "a", ...files }) });

  test("finds a token in a PDF in a zip in a mail, and runs an added scanner by default", async () => {
    const result = await run(["scan", "mail.eml", ...JSON_FORMAT], { "mail.eml": MAIL });
    const { findings, problems } = result.json();

    expect([result.code, problems, result.stderr]).toEqual([1, [], ""]);
    expect(findings.filter(({ plugin }) => plugin === "secrets")).toMatchObject([
      { path: ["mail.eml", "files.zip", "report.pdf", "page 1"] },
    ]);
    expect(rules(result)).toContain("added-apart-denied");
  });

  describe.each([
    ["added", [], {}],
    ["outside", ["--plugin", "./probe"], probe("probe", "outside")],
  ])("with an %s plugin", (owner, flags, files) => {
    const scanAt = (level) => [
      "scan",
      "a.txt",
      "--use",
      "probe",
      "--isolation",
      level,
      ...flags,
      ...JSON_FORMAT,
    ];

    test("runs it inline", async () => {
      const result = await run(scanAt("inline"), files);
      expect([rules(result), result.stderr]).toEqual([[`${owner}-same-read`], ""]);
    });

    test.each(LEVELS.slice(1))("lets it read at %s only what is granted", async (level) => {
      const config = JSON.stringify({ grants: { probe: { read: [dirname(PRIVATE_FILE)] } } });
      const results = await Promise.all([
        run(scanAt(level), files),
        run(scanAt(level), { ...files, "partwise.config.json": config }),
      ]);

      expect(results.map(rules)).toEqual([[`${owner}-apart-denied`], [`${owner}-apart-read`]]);
      expect(results.map(({ stderr }) => stderr)).toEqual(["", ""]);
    });
  });

  test.each(LEVELS)("runs a plain file at %s, and prints no warning", async (level) => {
    const scan = ["scan", "a.txt", "--plugin", "plain.mjs", "--use", "plain", "--isolation", level];
    const result = await run([...scan, ...JSON_FORMAT], PLAIN_FILES);

    expect([rules(result), result.stderr]).toEqual([["imported-late"], ""]);
  });

  test.each(LEVELS.slice(1))("runs a preset's plugins at %s, and a group in one process", async (level) => {
    const { findings, problems } = (
      await run(["scan", "a.txt", "--isolation", level, ...JSON_FORMAT])
    ).json();
    const { first, second, alone } = Object.fromEntries(findings.map(({ rule, message }) => [rule, message]));

    expect(problems).toEqual([]);
    expect([first, second, alone]).toEqual([expect.any(String), first, expect.any(String)]);
    expect(alone).not.toBe(first);
  });

  test("lists what is embedded, and who wins an id", async () => {
    const list = ["plugins", "list", "--plugin", "more"];
    const files = { ...probe("more/probe", "outside"), ...probe("more/secrets", "outside") };
    const [json, table] = await Promise.all([run([...list, ...JSON_FORMAT], files), run(list, files)]);
    const withId = (id) =>
      json
        .json()
        .plugins.filter((plugin) => plugin.id === id)
        .map(({ embedded, builtIn, isolation, shadowedBy }) => [embedded, builtIn, isolation, !shadowedBy]);

    expect(withId("probe")).toEqual([
      [false, false, "process", true],
      [true, false, "process", false],
    ]);
    expect(withId("secrets")).toEqual([
      [false, false, "process", true],
      [true, true, "inline", false],
    ]);
    expect(table.stdout).toMatch(/^probe .* embedded, added .*not used/m);
    expect(table.stdout).toMatch(/^pdf .* embedded, built in/m);
  });

  test("runs a packed plugin from a folder", async () => {
    const files = { "plugins/pii.mjs": readFileSync(join(scratch, "pii.mjs/pii.mjs")) };
    const card = ["4532", "0151", "1283", "0366"].join(" ");
    const scan = ["scan", "a.txt", "--plugin", "plugins", ...JSON_FORMAT];
    const { findings, problems } = (await run(scan, { ...files, "a.txt": `Card: ${card}\n` })).json();

    // The built-in one runs only when asked for.
    expect(findings.map(({ plugin }) => plugin)).toContain("pii");
    expect(problems).toEqual([]);
  });

  test("serves the console, and keeps a service in its database while the cache is damaged", async () => {
    const cache = join(folderWith(), "cache");
    const { url } = await startTarget();
    const first = await startMonitor(setting(cache));
    const added = await first.send("POST", "/api/services", {
      name: "site",
      check: "http",
      parameters: { url },
    });

    expect((await first.send("POST", `/api/services/${added.json.id}/run`)).json.state.status).toBe("ok");
    expect((await first.send("GET", "/")).text).toMatch(/<!doctype html>/i);
    expect((await first.send("GET", "/main.js")).status).toBe(200);
    await first.stop();

    const [addon] = addonsIn(cache);
    const sound = digest(addon);
    const bytes = readFileSync(addon);
    rmSync(addon);
    writeFileSync(addon, bytes.fill(0, 0, 4096));

    const second = await startMonitor({ ...setting(cache), cwd: first.cwd });
    expect((await second.send("GET", `/api/services/${added.json.id}`)).text).toContain('"site"');
    expect(addonsIn(cache).map(digest)).toEqual([sound]);
  });

  test("survives two first starts at once", async () => {
    const cache = join(folderWith(), "cache");
    const monitors = await Promise.all([startMonitor(setting(cache)), startMonitor(setting(cache))]);

    for (const { send } of monitors) expect((await send("GET", "/api/services")).status).toBe(200);
    expect(addonsIn(cache)).toHaveLength(1);
  });

  test("explains a cache that cannot be written, and needs none to scan", async () => {
    // A file in the way stops even a user who may write anywhere.
    const cwd = folderWith({ blocked: "", "mail.eml": MAIL });
    const options = { ...setting(join(cwd, "blocked/cache")), cwd };
    const monitor = await partwise(["monitor", "--port", "0"], options);

    expect(monitor.code).not.toBe(0);
    expect(monitor.stderr).toContain("PARTWISE_CACHE_DIR");
    expect(monitor.stderr).not.toMatch(/^\s+at /m);
    expect((await partwise(["scan", "mail.eml", "--use", "secrets"], options)).code).toBe(1);
  });

  test("says that bundling needs the installed command", async () => {
    const { code, stderr } = await run(["bundle", "--output", "more.cjs"]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("needs the installed command")]);
  });

  test("of the code converter writes what the installed one does", async () => {
    async function convert(options) {
      const cwd = folderWith({ "shop.ts": readFileSync(join(CONVERTER, "samples/shop.ts")) });
      const { code, stderr } = await partwise(["shop.ts", "--to", "java", "--output", "out"], {
        ...options,
        env: { ...options.env, FORCE_COLOR: undefined },
        cwd,
      });

      expect([code, stderr]).toEqual([0, ""]);
      return readdirSync(join(cwd, "out")).map((name) => readFileSync(join(cwd, "out", name), "utf8"));
    }
    const installed = await convert({ command: [process.execPath, join(CONVERTER, "dist/main.js")] });

    expect(installed.join()).toContain("record Order");
    expect(await convert(setting(undefined, "converter"))).toEqual(installed);
  });
});
