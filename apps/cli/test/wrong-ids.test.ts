import { expect, test } from "vitest";
import { pluginFiles, WORD } from "./plugin-files.js";
import { folderWith, partwise } from "./run-partwise.js";

const FILES = {
  "in/a.txt": "text",
  ...WORD,
  ...pluginFiles("future", "", { contract: 2 }),
  "unbuilt/package.json": '{ "name": "partwise-plugin-late", "partwise": { "manifest": "manifest.json" } }',
};

test.each([
  ["scan in --plugin word --param wrod.size=2", undefined, 2, '--param names "wrod"'],
  ["scan in --param wrod.size=2", "sources: [word]", 2, '--param names "wrod"'],
  ["scan in", "sources: [word]\nplugins: [{ type: wrod }]", 2, 'there is no plugin "wrod"'],
  ["scan in", "grants: { secrts: {} }", 0, 'grants for "secrts", but there is no such plugin. Did you mean'],
  [
    "scan in --jobs 2",
    "sources: [word]\nisolation: inline\nscan: { failOn: none }\ngrants: { later: {} }",
    0,
    'grants for "later"',
  ],
  ["scan in", "sources: [word]\ngrants: { word: { read: [logs/*] } }", 2, "partwise.config.yaml:2"],
  [
    "scan in",
    "plugins: [{ type: future, package: future }]\ngrants: { future: {} }",
    3,
    "contract version 2",
  ],
  ["scan in", "plugins: [{ type: gone, package: ./gone }]", 2, "there is no plugin"],
  ["scan in --plugin future --use future", undefined, 3, "contract version 2"],
  ["scan in --plugin future --format future", undefined, 2, "contract version 2"],
  ["scan in --plugin unbuilt --use late", undefined, 2, "Build the plugin first"],
  ["check future --plugin future", undefined, 3, "contract version 2"],
])("%s, with the config %j, exits with %i and one message", async (command, config, code, message) => {
  const cwd = folderWith({ ...FILES, ...(config && { "partwise.config.yaml": config }) });
  const result = await partwise(command.split(" "), { cwd });
  const output = result.stdout + result.stderr;

  expect(result.code).toBe(code);
  expect(output.split(message), output).toHaveLength(2);
  expect(output).not.toMatch(/perPlugin|^\s+at /m);
  expect(result.stderr).toMatch(/^(partwise: .*\n)?$/);
});
