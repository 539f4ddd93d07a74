import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createHost } from "@partwise/host";
import { expect, test, vi } from "vitest";
import { installPlugins, readInstalled, removePlugin, withConsentedGrants } from "../src/index.js";
import { createProject, pluginFiles, presetFiles } from "./create-project.js";

vi.setConfig({ testTimeout: 120_000 });

const COLOUR = { env: ["COLOUR"] };
const READS_COLOUR = { permissions: COLOUR };

test("a preset's plugins get consent together, run, are restored and are removed", async () => {
  const { registry, project, add, runPlugins, deleteInstalledFiles } = await createProject();
  const withOwn = { partwise: { manifest: "manifest.json", preset: true }, dependencies: { deep: "1" } };
  registry.publish(presetFiles("kit", { hue: "1", inner: "1" }));
  registry.publish(pluginFiles("inner", {}, withOwn));
  registry.publish(pluginFiles("deep", { permissions: { network: true } }));
  // This one is no preset, so the plugin that it depends on stays a library.
  registry.publish(pluginFiles("hue", READS_COLOUR, { dependencies: { library: "1" } }));
  registry.publish(pluginFiles("library", READS_COLOUR));
  const consent = vi.fn(() => true);

  const { grants } = await add("kit", consent);
  expect(grants).toEqual({ hue: COLOUR, inner: {}, deep: { network: true } });
  expect(consent.mock.calls).toMatchObject([[{ name: "kit", permissions: grants }]]);
  expect(await runPlugins()).toEqual(["red", "none", "none"]);

  deleteInstalledFiles();
  await installPlugins({ project });
  expect(await runPlugins()).toEqual(["red", "none", "none"]);

  expect(await removePlugin("deep", { project })).toMatchObject({ name: "kit" });
  expect(readdirSync(join(project, ".partwise/plugins"))).toEqual([]);
});

test("consent is needed again when a plugin that the preset brings asks for more", async () => {
  const { registry, add } = await createProject();
  registry.publish(presetFiles("kit", { hue: "1" }));
  registry.publish(pluginFiles("hue"));
  await add("kit");

  registry.publish(pluginFiles("hue", READS_COLOUR, { version: "1.1.0" }));
  await expect(add("kit", () => false)).rejects.toMatchObject({ code: "consent-refused" });
});

test("consented grants reach a preset's plugins, and no other with their id", async () => {
  const { registry, project, add } = await createProject(pluginFiles("hue", READS_COLOUR));
  registry.publish(presetFiles("kit", { hue: "1", tint: "1" }));
  for (const id of ["hue", "tint"]) registry.publish(pluginFiles(id, READS_COLOUR));
  const { directory } = await add("kit");

  const options = { plugins: [join(project, "hue"), directory] };
  const found = (await createHost(options)).list();
  const installed = readInstalled({ project });
  expect(withConsentedGrants(options, installed, found).perPlugin).toEqual({ tint: { grants: COLOUR } });
});

const without = (name) =>
  Object.fromEntries(Object.entries(pluginFiles("hue")).filter(([path]) => path !== name));

test.each([
  ["no plugin", pluginFiles("hue", {}, { partwise: undefined }), "kit was not added: it has no plugin"],
  [
    "an unbuilt plugin",
    without("hue/manifest.json"),
    `kit was not added: ${join("hue", "manifest.json")} does`,
  ],
  ["a plugin with no entry file", without("hue/index.js"), "the entry file index.js of hue is missing"],
  ["a pattern", pluginFiles("hue", { permissions: { write: ["*"] } }), '"hue" cannot have what it asks for'],
])("a preset that brings %s is refused", async (_name, files, message) => {
  const { registry, project, add } = await createProject(presetFiles("kit", { hue: "1" }));
  registry.publish(files);

  await expect(add("./kit")).rejects.toMatchObject({
    code: "invalid-package",
    message: expect.stringContaining(message),
  });
  expect(readInstalled({ project })).toEqual([]);
});
