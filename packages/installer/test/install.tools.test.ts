import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { tarballOf } from "../../../scripts/test/start-registry.js";
import { installPlugins, readInstalled, removePlugin } from "../src/index.js";
import { createProject, folderWith, LOCK, pluginFiles, TOKEN } from "./create-project.js";

vi.setConfig({ testTimeout: 120_000 });

const READS_COLOUR = { permissions: { env: ["COLOUR"] } };

const installError = (code, text) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });
const without = (files, name) => Object.fromEntries(Object.entries(files).filter(([path]) => path !== name));

function unevenGroup() {
  const files = pluginFiles("hue", { group: "pair" });
  const manifest = JSON.parse(files["hue/manifest.json"]);
  manifest.plugins.push({ ...manifest.plugins[0], id: "tint", ...READS_COLOUR });
  return { ...files, "hue/manifest.json": JSON.stringify(manifest) };
}

/** Adds a plugin from another process. */
function startAdding(spec, project) {
  const script = `import { addPlugin } from "${new URL("../dist/index.js", import.meta.url)}";
    await addPlugin("${spec}", { consent: () => true });`;
  return spawn(process.execPath, ["--input-type=module", "--eval", script], {
    cwd: project,
    env: { ...process.env, TMPDIR: folderWith() },
  });
}

test("a plugin from the registry is pinned, runs, is restored and is removed", async () => {
  const { registry, project, add, lock, runPlugins, deleteInstalledFiles } = await createProject();
  const dependency = { "dep/package.json": '{ "name": "dep", "version": "1.0.0" }' };
  registry.publish(dependency);
  registry.publish(pluginFiles("hue", READS_COLOUR, { name: "hue-plugin", dependencies: { dep: "^1" } }));

  expect(await add("hue-plugin@^1")).toMatchObject({ grants: { hue: { env: ["COLOUR"] } } });
  expect(await runPlugins()).toEqual(["red"]);
  expect(JSON.parse(lock()).plugins["hue-plugin"].packages["node_modules/dep"].integrity).toMatch(/^sha512-/);
  expect(lock()).not.toContain(registry.host);
  expect(readFileSync(join(project, ".partwise/.gitignore"), "utf8")).toBe("*\n");

  deleteInstalledFiles();
  expect(() => readInstalled({ project })).toThrow(installError("not-installed", "plugins install"));

  registry.publish({ ...dependency, "dep/index.js": "changed" });
  await expect(installPlugins({ project })).rejects.toEqual(installError("integrity-mismatch", "integrity"));

  registry.publish(dependency);
  registry.publish(pluginFiles("hue", {}, { name: "hue-plugin", version: "1.1.0" }));
  expect(await installPlugins({ project })).toMatchObject([{ version: "1.0.0" }]);
  expect(await runPlugins()).toEqual(["red"]);

  await removePlugin("hue", { project });
  expect(await runPlugins()).toEqual([]);
  expect(readdirSync(join(project, ".partwise/plugins"))).toEqual([]);
});

test("consent is needed at first, and again only when an update asks for more", async () => {
  const { registry, project, add, lock } = await createProject();
  registry.publish(pluginFiles("hue", READS_COLOUR));
  registry.publish(pluginFiles("hue", READS_COLOUR, { version: "1.1.0" }));
  registry.publish(pluginFiles("hue", { permissions: { network: true } }, { version: "2.0.0" }));
  const refuse = vi.fn(() => false);

  await expect(add("hue@1.0.0", refuse)).rejects.toMatchObject({ code: "consent-refused" });
  expect(readdirSync(project)).toEqual([".npmrc"]);

  await add("hue@1.0.0");
  expect(await add("hue@1", refuse)).toMatchObject({ name: "hue", version: "1.1.0" });

  const before = lock();
  await expect(add("hue", refuse)).rejects.toMatchObject({ code: "consent-refused" });
  expect(refuse.mock.lastCall).toMatchObject([
    { permissions: { hue: { network: true } }, previous: { version: "1.1.0" } },
  ]);
  expect(lock()).toBe(before);
});

test("no script of a folder, a tarball or a dependency runs", async () => {
  const marks = folderWith();
  const script = `node -e "require('fs').writeFileSync(process.env.MARK, '')"`;
  const events = ["preinstall", "install", "postinstall", "prepare", "prepack", "postpack"];
  const scripts = Object.fromEntries(events.map((event) => [event, script]));
  const { registry, add } = await createProject({
    ...pluginFiles("one", {}, { scripts, dependencies: { dep: "1" } }),
    "two.tgz": tarballOf(pluginFiles("two", {}, { scripts })),
  });
  registry.publish({ "dep/package.json": JSON.stringify({ name: "dep", version: "1.0.0", scripts }) });
  vi.stubEnv("MARK", join(marks, "ran"));

  expect(await add("./one")).toMatchObject({ name: "one" });
  expect(await add("./two.tgz")).toMatchObject({ name: "two" });
  expect(readdirSync(marks)).toEqual([]);
});

test("a tarball that changed since it was pinned is refused", async () => {
  const { project, add, deleteInstalledFiles } = await createProject({
    "hue.tgz": tarballOf(pluginFiles("hue")),
  });
  await add("./hue.tgz");
  deleteInstalledFiles();
  writeFileSync(join(project, "hue.tgz"), tarballOf(pluginFiles("hue", READS_COLOUR)));

  await expect(installPlugins({ project })).rejects.toEqual(installError("integrity-mismatch", "integrity"));
});

test.each([
  ["is not a plugin", pluginFiles("hue", {}, { partwise: undefined }), "not a plugin"],
  ["is not built", without(pluginFiles("hue"), "hue/manifest.json"), "Build"],
  ["has no entry file", without(pluginFiles("hue"), "hue/index.js"), "entry file"],
  ["is incompatible", pluginFiles("hue", { point: { id: "partwise.check", version: 9 } }), "version"],
  [
    "asks for a pattern",
    pluginFiles("hue", { permissions: { read: ["/var/log/*"] } }),
    '"/var/log/*" has a "*", and permissions take no patterns. Tell its author: Name the folder',
  ],
  ["has a group whose permissions differ", unevenGroup(), 'the group "pair" cannot share a process'],
  ["has a git dependency", pluginFiles("hue", {}, { dependencies: { dep: "git+file:///absent" } }), "bundle"],
])("a package that %s is refused, and nothing changes", async (_name, files, message) => {
  const { project, add } = await createProject(files);
  const before = readdirSync(project);

  await expect(add("./hue")).rejects.toEqual(installError("invalid-package", message));
  expect(readdirSync(project)).toEqual(before);
});

test.each([
  ["git+file:///absent", "download it first"],
  ["--global", "Give NAME"],
])("the spec %s is refused, and nothing changes", async (spec, message) => {
  const { project, add } = await createProject();

  await expect(add(spec)).rejects.toEqual(installError("invalid-spec", message));
  expect(readdirSync(project)).toEqual([".npmrc"]);
});

test("a token that the registry repeats is not shown", async () => {
  const { registry, project, add } = await createProject();
  writeFileSync(join(project, ".npmrc"), registry.npmrc.replace(TOKEN, "wrong-token"));

  const { message } = await add("hue").catch((error) => error);
  expect(message).toContain("403");
  expect(message).not.toContain("wrong-token");
});

test("an update that is killed leaves the old version running", async () => {
  const { registry, project, add, lock, runPlugins } = await createProject();
  registry.publish(pluginFiles("hue", READS_COLOUR));
  await add("hue");
  const before = lock();

  registry.publish(pluginFiles("hue", {}, { version: "2.0.0" }));
  const child = startAdding("hue", project);
  registry.onDownload = (response) => {
    child.kill("SIGKILL");
    response.writeHead(404).end();
  };

  expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
  expect(lock()).toBe(before);
  expect(await runPlugins()).toEqual(["red"]);
});

test("two installs at the same time both take effect", async () => {
  const { project, runPlugins } = await createProject({
    "a.tgz": tarballOf(pluginFiles("a")),
    "b.tgz": tarballOf(pluginFiles("b", READS_COLOUR)),
  });
  await Promise.all(["a.tgz", "b.tgz"].map((spec) => once(startAdding(spec, project), "exit")));

  expect((await runPlugins()).sort()).toEqual(["none", "red"]);
});

test.each([
  ["<<<<<<< HEAD", "not valid JSON"],
  ['{ "version": 2 }', "format version 2"],
  ['{ "version": 1, "plugins": { "../up": {} } }', "not valid at"],
])("the lock file %s is refused with its cause", (text, message) => {
  const project = folderWith({ [LOCK]: text });

  expect(() => readInstalled({ project })).toThrow(installError("invalid-lock-file", message));
  expect(existsSync(join(project, ".partwise"))).toBe(false);
});
