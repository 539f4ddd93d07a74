import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { installPlugins } from "../src/index.js";
import { createProject, libraryFiles, pluginFiles, removeDigests } from "./create-project.js";

vi.setConfig({ testTimeout: 120_000 });

const LEGACY = { "legacy-peer-deps": "true" };

const UNUSUAL = {
  "install-strategy": "nested",
  "global-style": "true",
  "legacy-bundling": "true",
  omit: "peer",
  optional: "false",
  "omit-lockfile-registry-resolved": "false",
  "package-lock": "false",
  "package-lock-only": "true",
  shrinkwrap: "false",
  "lockfile-version": "1",
  save: "false",
  "save-dev": "true",
  "install-links": "true",
  "strict-peer-deps": "true",
  "dry-run": "true",
  global: "true",
  location: "global",
  workspace: "app",
  os: "aix",
  cpu: "mips",
  before: "2020-01-01",
};

/** A project whose registry has a plugin with a dependency, a peer, and an optional package for this platform. */
async function projectWithPeer() {
  const created = await createProject();
  const { registry, project } = created;
  const needs = {
    dependencies: { dep: "1" },
    peerDependencies: { peer: "1" },
    optionalDependencies: { native: "1" },
  };
  registry.publish(libraryFiles("dep"));
  registry.publish(libraryFiles("peer"));
  registry.publish(libraryFiles("native", { os: [process.platform], cpu: [process.arch] }));
  registry.publish(pluginFiles("hue", {}, needs));

  function configure(settings) {
    const lines = Object.entries(settings).map(([key, value]) => `${key}=${value}\n`);
    writeFileSync(join(project, ".npmrc"), registry.npmrc + lines.join(""));
  }
  return { ...created, configure };
}

const besidePlugin = ({ directory }) =>
  ["dep", "native", "peer"].filter((name) => existsSync(join(directory, "..", name)));

test("a lock written with legacy-peer-deps installs without it, even with conflicting peers", async () => {
  const { registry, project, add, configure, deleteInstalledFiles } = await projectWithPeer();
  registry.publish(libraryFiles("dep", { peerDependencies: { native: "2", unpublished: "1" } }));
  configure(LEGACY);
  await add("hue");

  configure({});
  deleteInstalledFiles();
  removeDigests(project);

  expect((await installPlugins({ project })).map(besidePlugin)).toEqual([["dep", "native"]]);
});

test("unusual settings in .npmrc change neither the lock nor what a teammate gets", async () => {
  const { project, add, lock, configure, deleteInstalledFiles } = await projectWithPeer();
  await add("hue");
  const usual = lock();

  deleteInstalledFiles();
  configure({ ...UNUSUAL, ...LEGACY });
  expect((await installPlugins({ project })).map(besidePlugin)).toEqual([["dep", "native", "peer"]]);

  configure(UNUSUAL);
  expect((await add("hue")).warnings).toMatchObject([{ code: "newer-than-before" }]);
  expect(lock()).toBe(usual);
});

test("unusual settings in the environment do not stop a folder from being added", async () => {
  const { registry, add } = await createProject(pluginFiles("hue", {}, { peerDependencies: { peer: "1" } }));
  registry.publish(libraryFiles("peer"), new Date("2019-01-01"));
  registry.publish(libraryFiles("peer", { version: "1.1.0" }));
  for (const [key, value] of Object.entries(UNUSUAL))
    vi.stubEnv(`npm_config_${key.replaceAll("-", "_")}`, value);

  const { directory, warnings } = await add("./hue");

  // A date that can be met still chooses the version.
  expect(JSON.parse(readFileSync(join(directory, "../peer/package.json"), "utf8")).version).toBe("1.0.0");
  expect(warnings).toEqual([]);
});
