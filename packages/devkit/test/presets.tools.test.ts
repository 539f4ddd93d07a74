import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildPlugin, checkPlugin } from "@partwise/devkit";
import { expect, test } from "vitest";
import { CLI, runNode, scannerSource, temporaryProject } from "./temporary-project.js";

const BROUGHT = "@partwise/plugin-sample";

function preset(dependencies = {}, files = {}, partwise = {}) {
  return temporaryProject(files, { name: "kit", dependencies, partwise: { preset: true, ...partwise } });
}

async function installPlugin(folder) {
  const plugin = temporaryProject({ "src/index.ts": scannerSource() }, { name: BROUGHT });
  await buildPlugin(plugin);
  symlinkSync(plugin, join(folder, "node_modules", BROUGHT), "junction");
}

test("a preset with no plugin of its own has nothing to build", async () => {
  const folder = preset();

  expect(runNode(folder, CLI, "build")).toEqual({
    status: 0,
    output: "kit is a preset with no plugin of its own, so there is nothing to build.\n",
  });
  expect(await buildPlugin(folder)).toEqual([]);
  expect(existsSync(join(folder, "dist"))).toBe(false);
});

test("the check says what a preset brings", async () => {
  const folder = preset({ [BROUGHT]: "^1" });
  await installPlugin(folder);

  expect(await checkPlugin(folder)).toMatchObject([
    { level: "note", message: "kit is a preset, and brings sample." },
  ]);
});

test.each([
  [{}, "kit is a preset, and brings no plugin."],
  [{ absent: "^1" }, "absent: the preset kit depends on it, and it is not installed."],
])("a preset with the dependencies %j has one problem", async (dependencies, message) => {
  expect(await checkPlugin(preset(dependencies))).toMatchObject([{ level: "problem", message }]);
});

test("a preset's own plugin is built and checked", async () => {
  const files = { "src/index.ts": scannerSource().replace('"sample"', '"own"') };
  const folder = preset({ [BROUGHT]: "^1" }, files, { manifest: "./dist/partwise.manifest.json" });
  await installPlugin(folder);

  expect(runNode(folder, CLI, "build").output).toBe("Built own\n");
  expect(await checkPlugin(folder)).toEqual([]);
});
