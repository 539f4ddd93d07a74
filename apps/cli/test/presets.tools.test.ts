import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { startRegistry } from "../../../scripts/test/start-registry.js";
import { pluginFiles, presetFiles, WORD } from "./plugin-files.js";
import { folderWith, partwise } from "./run-partwise.js";

vi.setConfig({ testTimeout: 120_000 });

/** A scanner whose one finding shows whether it can read the variable COLOUR. */
function hue(folder) {
  const create =
    'return { async *scan() { yield { rule: process.env.COLOUR ?? "none", message: "Found" }; } };';
  return pluginFiles(folder, create, { permissions: { env: ["COLOUR"] } });
}

function project(files) {
  const cwd = folderWith({ "in/a.txt": "text", ...files });

  // "npm test" passes its own settings on, and they would override the project's.
  const inherited = Object.keys(process.env).filter((name) => /^npm_config_/i.test(name));
  const unset = Object.fromEntries(inherited.map((name) => [name, undefined]));
  const env = { ...unset, npm_config_cache: folderWith(), COLOUR: "red" };
  const run = (...args) => partwise(args, { cwd, env });

  async function rules(...flags) {
    const { findings } = (await run("scan", "in", "--format", "json", ...flags)).json();
    return findings.map(({ rule }) => rule).sort();
  }
  return { cwd, run, rules };
}

test("--plugin takes a preset, whose plugins are listed and run", async () => {
  const { run, rules } = project({ ...presetFiles("kit", "hue"), ...hue("kit/node_modules/hue") });

  expect((await run("plugins", "list", "--plugin", "kit")).stdout).toMatch(
    /^hue +scanner +hue@1.0.0 +outside/m,
  );
  expect(await rules("--plugin", "kit")).toEqual(["none"]);
  expect(await run("bundle", "kit", "--output", "kit.mjs")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("it is a preset"),
  });
});

test("a preset whose dependency is not installed is a usage error", async () => {
  const { run } = project(presetFiles("kit", "absent"));

  expect(await run("scan", "in", "--plugin", "kit")).toMatchObject({
    code: 2,
    stderr:
      "partwise: absent: the preset kit depends on it, and it is not installed. Install the preset's dependencies.\n",
  });
});

test("a preset is added with consent for each plugin, is restored and is removed", async () => {
  const registry = await startRegistry("made-up");
  for (const files of [presetFiles("kit", "hue", "word"), hue("hue"), WORD]) registry.publish(files);
  const { cwd, run, rules } = project({ ".npmrc": registry.npmrc, ...hue("other/hue") });

  expect(await run("plugins", "add", "kit", "--yes")).toMatchObject({
    code: 0,
    stdout: "added kit@1.0.0\n",
    stderr: expect.stringMatching(/hue +read the variable COLOUR\n +word +no permissions/),
  });
  expect(await rules()).toEqual(["cat-1", "red"]);
  expect(await rules("--plugin", "other/hue")).toEqual(["cat-1", "none"]);

  rmSync(join(cwd, ".partwise"), { recursive: true });
  writeFileSync(join(cwd, "partwise.config.json"), "{}");
  expect((await run("plugins", "install")).code).toBe(0);
  expect(await rules("--param", "word.word=dog")).toEqual(["dog-1", "red"]);

  const [{ directory }] = (await run("plugins", "install", "--format", "json")).json().installed;
  rmSync(join(directory, "../hue/package.json"));
  expect((await run("scan", "in")).stderr).toMatch(/^partwise: hue: the preset kit depends on it.*\n$/);

  expect((await run("plugins", "remove", "kit")).stdout).toBe("removed kit@1.0.0\n");
  expect(await rules()).toEqual([]);
});
