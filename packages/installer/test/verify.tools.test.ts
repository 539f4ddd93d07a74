import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { installPlugins, verifyInstalled } from "../src/index.js";
import { createProject, folderWith, libraryFiles, pluginFiles, removeDigests } from "./create-project.js";

vi.setConfig({ testTimeout: 120_000 });

const sha256 = (text, encoding = "hex") => createHash("sha256").update(text).digest(encoding);

/** A project with a plugin, its dependency, and optional packages for this platform and for another. */
async function installedProject() {
  const created = await createProject();
  const { registry, project, add } = created;
  const needs = { dependencies: { dep: "1" }, optionalDependencies: { here: "1", elsewhere: "1" } };
  registry.publish(libraryFiles("dep", {}, { "lib/a.js": "a\r\n", "Z.js": "z" }));
  registry.publish(libraryFiles("here", { os: [process.platform] }));
  registry.publish(libraryFiles("elsewhere", { os: [`!${process.platform}`] }));
  registry.publish(pluginFiles("hue", {}, needs));

  const { directory } = await add("hue");
  const verify = async () => (await verifyInstalled({ project })).map(({ message }) => message);
  return { ...created, verify, at: (path) => join(directory, "..", path) };
}

/** Runs `work` while npm cannot be started. */
async function withoutNpm(work) {
  const { PATH } = process.env;
  vi.stubEnv("PATH", folderWith());
  try {
    return await work();
  } finally {
    vi.stubEnv("PATH", PATH);
  }
}

test("changed, missing and added files are found without npm, and install repairs them", async () => {
  const { project, lock, verify, at } = await installedProject();
  const before = lock();
  chmodSync(at("dep/Z.js"), 0o755);
  expect(await withoutNpm(verify)).toEqual([]);

  // The digest is a stored format. It has only relative paths with "/" and bytes, in code unit order.
  const listed = [
    ["Z.js", sha256("z")],
    ["lib/a.js", sha256("a\r\n")],
    ["package.json", sha256('{"name":"dep","version":"1.0.0"}')],
  ];
  expect(before).toContain(`sha256-${sha256(JSON.stringify(listed), "base64")}`);

  writeFileSync(at("dep/lib/a.js"), "b\r\n");
  rmSync(at("hue/index.js"));
  rmSync(at("here"), { recursive: true });
  writeFileSync(at("hue/extra.js"), "");
  mkdirSync(at("stray"));
  writeFileSync(at("stray/index.js"), "");

  expect(await withoutNpm(verify)).toEqual([
    "dep@1.0.0 (a dependency of hue): lib/a.js was changed",
    "here@1.0.0 (a dependency of hue): all its files are missing",
    "hue@1.0.0: extra.js was added",
    "hue@1.0.0: index.js is missing",
    "hue@1.0.0: node_modules/stray/index.js was added",
  ]);

  await installPlugins({ project });
  expect(await withoutNpm(verify)).toEqual([]);
  expect(lock()).toBe(before);

  // A change to the record beside the files hides nothing.
  const record = at("../files.json");
  writeFileSync(at("dep/Z.js"), "y");
  writeFileSync(record, readFileSync(record, "utf8").replace(sha256("z"), sha256("y")));

  expect(await withoutNpm(verify)).toEqual([expect.stringContaining("differ from the lock file's digest")]);
  expect(await verify()).toEqual(["dep@1.0.0 (a dependency of hue): Z.js was changed"]);
});

test("a lock without digests is checked against the tarballs, and never passes without them", async () => {
  const { project, verify, at } = await installedProject();
  removeDigests(project);
  rmSync(at("../files.json"));

  const unchecked = await withoutNpm(() => verifyInstalled({ project }));
  expect(unchecked.map(({ code }) => code)).toEqual(Array(3).fill("not-verified"));
  expect(await withoutNpm(() => installPlugins({ project }))).toMatchObject([{ name: "hue" }]);

  vi.stubEnv("npm_config_offline", "true");
  writeFileSync(at("dep/Z.js"), "y");
  expect(await verify()).toEqual(["dep@1.0.0 (a dependency of hue): Z.js was changed"]);

  await installPlugins({ project });
  expect(readFileSync(at("dep/Z.js"), "utf8")).toBe("z");
});
