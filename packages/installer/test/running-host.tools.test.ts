import { checkPoint } from "@partwise/contracts";
import { createHost } from "@partwise/host";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProject, pluginFiles, presetFiles } from "./create-project.js";

vi.setConfig({ testTimeout: 120_000 });

const READS_COLOUR = { permissions: { env: ["COLOUR"] } };

async function emptyHost() {
  const logged = [];
  const host = await createHost({ plugins: [], log: ({ message }) => logged.push(message) });
  onTestFinished(() => host.dispose());

  const run = async (id) => (await (await host.get(checkPoint, id)).execute()).message;
  return { host, logged, run };
}

/** A plugin whose message is the variable COLOUR, and then a word from its dependency. */
function publishWithDependency(registry, version, word) {
  registry.publish({
    "word/package.json": JSON.stringify({ name: "word", version }),
    "word/index.js": `module.exports = "${word}";`,
  });

  const files = pluginFiles("hue", READS_COLOUR, { version, dependencies: { word: version } });
  const code = files["hue/index.js"].replace(
    'process.env.COLOUR ?? "none"',
    '[process.env.COLOUR, word].join(" ")',
  );
  registry.publish({ ...files, "hue/index.js": `import word from "word";\n${code}` });
}

test("an added plugin is used at once, with its consented grants", async () => {
  const { add } = await createProject(pluginFiles("hue", READS_COLOUR));
  const { host, run } = await emptyHost();

  const added = await add("./hue");
  await host.add({ package: added.directory, grants: added.grants });

  expect(await run("hue")).toBe("red");
  expect(host.info(checkPoint, "hue")).toMatchObject({ isolation: "process", withheld: [] });
});

test("an update with its dependency takes over from the running version, which is then removed", async () => {
  const { registry, add } = await createProject();
  const { host, logged, run } = await emptyHost();
  publishWithDependency(registry, "1.0.0", "one");

  const previous = await add("hue");
  await host.add({ package: previous.directory, grants: previous.grants });
  expect(await run("hue")).toBe("red one");

  publishWithDependency(registry, "2.0.0", "two");
  const added = await add("hue");
  await host.add({ package: added.directory, grants: added.grants });
  await host.remove(previous.directory);

  expect(await run("hue")).toBe("red two");
  expect(host.list()).toMatchObject([{ version: "2.0.0" }]);
  expect([host.problems(), logged]).toEqual([[], []]);
});

test("a preset's plugins are used at once, and are replaced together", async () => {
  const { registry, add } = await createProject();
  const { host, logged, run } = await emptyHost();
  publishWithDependency(registry, "1.0.0", "one");
  registry.publish(pluginFiles("tint", READS_COLOUR));
  registry.publish(presetFiles("kit", { hue: "*", tint: "1" }));

  const previous = await add("kit");
  await host.add({ package: previous.directory, grants: previous.grants });
  expect([await run("hue"), await run("tint")]).toEqual(["red one", "red"]);

  publishWithDependency(registry, "2.0.0", "two");
  const added = await add("kit");
  await host.remove(previous.directory);
  await host.add({ package: added.directory, grants: added.grants });

  expect([await run("hue"), await run("tint")]).toEqual(["red two", "red"]);
  expect([host.list().length, host.problems(), logged]).toEqual([2, [], []]);
});
