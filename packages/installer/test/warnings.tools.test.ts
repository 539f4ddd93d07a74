import { checkPoint, scannerPoint } from "@partwise/contracts";
import { expect, test, vi } from "vitest";
import { addPlugin } from "../src/index.js";
import { createProject, libraryFiles, pluginFiles, presetFiles, removeDigests } from "./create-project.js";

vi.setConfig({ testTimeout: 120_000 });

const GYP = { "binding.gyp": "{}" };

test("every package that needs an install script is named, in the request and in the result", async () => {
  const scripts = { postinstall: "node setup.js" };
  const { registry, add } = await createProject(
    pluginFiles("hue", {}, { scripts, dependencies: { plain: "1", prebuilt: "1" } }),
  );
  const bundle = {
    "node_modules/inner/package.json": JSON.stringify({ name: "inner", version: "2.0.0", scripts }),
  };
  const dependencies = { deep: "1", addon: "1", inner: "2" };
  registry.publish(
    libraryFiles(
      "plain",
      { scripts: { prepare: "tsc" }, dependencies, bundleDependencies: ["inner"] },
      bundle,
    ),
  );
  registry.publish(libraryFiles("deep", { scripts: { preinstall: "node setup.js" } }));
  registry.publish(libraryFiles("addon", {}, GYP));
  registry.publish(libraryFiles("prebuilt", { gypfile: false }, GYP));
  const consent = vi.fn(() => true);

  const { warnings } = await add("./hue", consent);

  expect(warnings).toEqual([
    {
      code: "needs-install-script",
      subjects: ["addon@1.0.0", "deep@1.0.0", "hue@1.0.0", "inner@2.0.0"],
      message: expect.stringContaining("install hue with npm yourself"),
    },
  ]);
  expect(consent.mock.lastCall).toMatchObject([{ warnings }]);
});

test("an update asks again only when it newly replaces a built-in plugin", async () => {
  const { registry, project } = await createProject();
  registry.publish(pluginFiles("hue"));
  registry.publish(pluginFiles("ping"));
  registry.publish(presetFiles("kit", { hue: "1" }));
  registry.publish(presetFiles("kit", { hue: "1", ping: "1" }, { version: "2.0.0" }));

  const builtIn = [
    { id: "ping", point: checkPoint },
    { id: "hue", point: scannerPoint },
  ];
  const consent = vi.fn(() => true);
  const add = (spec) => addPlugin(spec, { project, builtIn, consent });
  const warnings = [expect.objectContaining({ code: "replaces-built-in", subjects: ["ping"] })];

  await add("kit@1");
  await add("kit@2");
  removeDigests(project);

  expect(await add("kit@2")).toMatchObject({ warnings });
  expect(consent.mock.calls.map(([request]) => request.warnings)).toEqual([[], warnings]);
});
