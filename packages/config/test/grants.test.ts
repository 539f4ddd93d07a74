import { join } from "node:path";
import { expect, test } from "vitest";
import { openConfig, readConfig } from "../src/index.js";
import { configFile, FOLDER } from "./config-file.js";

test.each([
  ["json", '{ "grants": { "my-check": { "network": true, "read": ["logs"] } } }'],
  ["yaml", "grants:\n  my-check: { network: yes, read: logs }"],
  ["xml", '<Partwise><Grants><My-Check Network="true" Read="logs"/></Grants></Partwise>'],
])("a %s config grants by id, with no instance", async (format, text) => {
  const { grants, plugins } = await readConfig(configFile(format, text));

  expect(grants).toEqual({ "my-check": { network: true, read: [join(FOLDER, "logs")] } });
  expect(plugins).toEqual([]);
});

test("the host gets the grants, and keeps the application's other options for the plugin", async () => {
  const file = configFile("yaml", "grants: { later: { network: true } }");
  let given: unknown;

  const { host } = await openConfig(file, {
    points: [],
    discover: () => ({ plugins: [], perPlugin: { later: { timeout: 5 } } }),
    adjust(options) {
      given = options.perPlugin;
      return options;
    },
  });
  await host.dispose();

  expect(given).toEqual({ later: { timeout: 5, grants: { network: true } } });
});

test.each([
  ["grants: { a: { netwrk: true } }", 'Did you mean "network"?'],
  ["grants: { a: { network: true }, A: {} }", "more than once"],
  [
    "grants: { a: { network: true } }\nplugins: [{ type: a, grants: {} }]",
    "differs from the instance's on line 2",
  ],
])("%j is refused", async (text, message) => {
  await expect(readConfig(configFile("yaml", text))).rejects.toThrow(message);
});

test.each([
  ["grants:\n  a:\n    read:\n      - logs\n      - logs/*.log", "grants.a.read.1", 5],
  ["plugins:\n  - type: a\n    grants:\n      write: out/*", "plugins.0.grants.write.0", 4],
])("a pattern in %j is one error, with its line", async (text, key, line) => {
  const { issues } = await readConfig(configFile("yaml", text)).catch((error) => error);

  expect(issues).toMatchObject([{ key, line, message: expect.stringContaining("take no patterns") }]);
});

test("the host warns once of the application's unknown id, and not of the config's", async () => {
  const warned = [];
  const { host } = await openConfig(configFile("yaml", "grants: { later: { network: true } }"), {
    points: [],
    discover: () => ({ plugins: [], perPlugin: { typo: {} }, log: ({ plugin }) => warned.push(plugin) }),
  });
  await host.dispose();

  expect(warned).toEqual(["typo"]);
});
