import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { expect, test, vi } from "vitest";
import { pluginFiles } from "./plugin-files.js";
import { folderWith, partwise } from "./run-partwise.js";

vi.setConfig({ testTimeout: 120_000 });

const usageError = (text) => ({ code: 2, stderr: expect.stringContaining(text) });

/** A scanner whose one finding shows whether it can read the variable COLOUR. */
function scanner(permissions = { env: ["COLOUR"] }) {
  const create =
    'return { async *scan() { yield { rule: process.env.COLOUR ?? "none", message: "Found" }; } };';
  return pluginFiles("hue", create, { permissions });
}

const tarballOf = (files) =>
  gzipSync(createTar(Object.entries(files).map(([name, data]) => ({ name, data }))));

/** A project in which npm works offline. */
function project(files = {}) {
  const cwd = folderWith({ "in/a.txt": "text", ...files });
  const env = { npm_config_cache: folderWith(), npm_config_offline: "true", COLOUR: "red" };
  const run = (...args) => partwise(args, { cwd, env });

  async function rules(...flags) {
    const { findings } = (await run("scan", "in", "--format", "json", ...flags)).json();
    return findings.map(({ rule }) => rule);
  }
  return { cwd, run, rules };
}

test("a plugin is added with --yes, runs in scans, is restored and is removed", async () => {
  const tarball = tarballOf(scanner());
  const { cwd, run, rules } = project({ "hue.tgz": tarball });

  expect(await run("plugins", "add", "hue.tgz")).toMatchObject(usageError("--yes"));
  expect(readdirSync(cwd).sort()).toEqual(["hue.tgz", "in"]);

  expect(await run("plugins", "add", "hue.tgz", "--yes")).toMatchObject({
    code: 0,
    stdout: "added hue@1.0.0\n",
    stderr: expect.stringContaining("COLOUR"),
  });
  expect(await rules("--no-config")).toEqual([]);

  rmSync(join(cwd, ".partwise"), { recursive: true });
  expect(await run("scan", "in")).toMatchObject(usageError("plugins install"));

  writeFileSync(join(cwd, "hue.tgz"), tarballOf(scanner({ network: true })));
  expect(await run("plugins", "install")).toMatchObject(usageError("integrity"));
  expect(await run("plugins", "add", "hue.tgz")).toMatchObject(usageError("network"));

  writeFileSync(join(cwd, "hue.tgz"), tarball);
  expect((await run("plugins", "install", "--format", "json")).json().installed).toMatchObject([
    { version: "1.0.0" },
  ]);
  expect(await rules()).toEqual(["red"]);

  expect((await run("plugins", "remove", "hue")).code).toBe(0);
  expect(await rules()).toEqual([]);
});

test("the config's grants override consent, and another package with the same id gets none", async () => {
  const { cwd, run, rules } = project(scanner());
  await run("plugins", "add", "./hue", "--yes");
  expect(await rules("--plugin", "./hue")).toEqual(["none"]);

  const configure = (plugin) =>
    writeFileSync(join(cwd, "partwise.config.json"), JSON.stringify({ version: 1, plugins: [plugin] }));
  configure({ type: "hue" });
  expect(await rules()).toEqual(["red"]);
  configure({ type: "hue", grants: {} });
  expect(await rules()).toEqual(["none"]);
});

test.each([
  ["an invalid package", ["plugins", "add", "--yes", "./in"], {}, "no valid package.json"],
  ["an invalid spec", ["plugins", "add", "--yes", "--", "--global"], {}, "Give NAME"],
  ["an invalid lock file", ["scan"], { "partwise.lock.json": "<<<<<<< HEAD" }, "not valid JSON"],
])("%s is a usage error", async (_name, args, files, message) => {
  const { cwd, run } = project(files);

  expect(await run(...args)).toMatchObject(usageError(message));
  expect(existsSync(join(cwd, ".partwise"))).toBe(false);
});

test("add warns of an install script and of a replaced built-in plugin, with or without consent", async () => {
  const { run } = project({ ...pluginFiles("secrets", "return {};"), "secrets/binding.gyp": "{}" });
  const warnings = /replaces the built-in plugin "secrets".*\n.*secrets@1.0.0 needs an install script/;

  const refused = await run("plugins", "add", "./secrets");
  expect(refused).toMatchObject(usageError("--yes"));
  expect(refused.stderr).toMatch(warnings);

  expect((await run("plugins", "add", "./secrets", "--yes")).stderr.match(/warning:/g)).toHaveLength(2);

  const updated = await run("plugins", "add", "./secrets", "--format", "json");
  expect(updated.stderr).toMatch(warnings);
  expect(updated.json().added[0].warnings).toHaveLength(2);
});

test("doctor names a changed file without running it, and install repairs it", async () => {
  const { run } = project({ "hue.tgz": tarballOf(scanner()) });
  const [{ directory }] = (await run("plugins", "add", "hue.tgz", "--yes", "--format", "json")).json().added;
  const file = join(directory, "index.js");
  writeFileSync(file, 'throw new Error("It ran");');

  const found = await run("plugins", "doctor", "--format", "json");
  expect(found.code).toBe(3);
  expect(found.json().problems).toMatchObject([
    { code: "file-changed", package: "hue", file, hint: expect.stringContaining("plugins install") },
  ]);

  await run("plugins", "install");
  expect(await run("plugins", "doctor")).toMatchObject({ code: 0 });
});
