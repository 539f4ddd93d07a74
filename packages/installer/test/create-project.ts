import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { checkPoint } from "@partwise/contracts";
import { createHost } from "@partwise/host";
import { onTestFinished, vi } from "vitest";
import { startRegistry } from "../../../scripts/test/start-registry.js";
import { addPlugin, readInstalled, withConsentedGrants } from "../src/index.js";

export const LOCK = "partwise.lock.json";
export const TOKEN = ["registry", "token"].join("-");

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "partwise-installer-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The files of a check plugin whose message is the variable COLOUR, or "none" if it may not read that. */
export function pluginFiles(id, fields = {}, packageJson = {}) {
  const plugin = { contract: 1, id, point: { id: "partwise.check", version: 1 }, ...fields };

  return {
    [`${id}/package.json`]: JSON.stringify({
      name: id,
      version: "1.0.0",
      type: "module",
      partwise: { manifest: "manifest.json" },
      ...packageJson,
    }),
    [`${id}/manifest.json`]: JSON.stringify({
      version: 1,
      entry: "index.js",
      plugins: [{ ...plugin, parameters: { type: "object", properties: {} } }],
    }),
    [`${id}/index.js`]: `export default {
      ...${JSON.stringify(plugin)},
      create: () => ({ execute: async () => ({ status: "ok", message: process.env.COLOUR ?? "none" }) }),
    };`,
  };
}

/** The files of a preset that has no plugin of its own. */
export function presetFiles(name, dependencies, packageJson = {}) {
  const fields = { name, version: "1.0.0", partwise: { preset: true }, dependencies, ...packageJson };
  return { [`${name}/package.json`]: JSON.stringify(fields) };
}

/** A project with these files, whose `.npmrc` names its own registry. */
export async function createProject(files = {}) {
  const registry = await startRegistry(TOKEN);
  const project = folderWith({ ".npmrc": registry.npmrc, ...files });
  const cache = folderWith();

  // "npm test" passes its own settings on, and they would override the project's.
  for (const name of Object.keys(process.env)) if (/^npm_config_/i.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv("npm_config_cache", cache);
  vi.stubEnv("COLOUR", "red");
  onTestFinished(() => void vi.unstubAllEnvs());

  return {
    registry,
    project,
    add: (spec, consent = () => true) =>
      addPlugin(spec.startsWith("./") ? join(project, spec) : spec, {
        project,
        consent,
        points: [checkPoint],
      }),
    lock: () => readFileSync(join(project, LOCK), "utf8"),
    runPlugins: () => runPlugins(project),
    deleteInstalledFiles() {
      for (const folder of [join(project, ".partwise"), cache]) rmSync(folder, { recursive: true });
    },
  };
}

/** Runs each installed plugin in its own process, and returns their messages. */
async function runPlugins(project) {
  const installed = readInstalled({ project });
  const plugins = installed.map(({ directory }) => ({ package: directory }));
  const host = await createHost(withConsentedGrants({ plugins, isolation: "process" }, installed, []));

  try {
    const checks = await Promise.all(host.list(checkPoint).map(({ id }) => host.get(checkPoint, id)));
    return await Promise.all(checks.map(async (check) => (await check.execute()).message));
  } finally {
    await host.dispose();
  }
}

/** The files of a package that is no plugin. */
export function libraryFiles(name, packageJson = {}, files = {}) {
  const all = { "package.json": JSON.stringify({ name, version: "1.0.0", ...packageJson }), ...files };
  return Object.fromEntries(Object.entries(all).map(([path, content]) => [`${name}/${path}`, content]));
}

/** Leaves only the fields that every lock file of format version 1 has. */
export function removeDigests(project) {
  const file = join(project, LOCK);
  const isOptional = (key) => key === "digest" || key === "replaces";
  const lock = JSON.parse(readFileSync(file, "utf8"), (key, value) => (isOptional(key) ? undefined : value));
  writeFileSync(file, JSON.stringify(lock));
}
