import { join } from "node:path";
import { buildPlugin, checkPlugin } from "@partwise/devkit";
import { expect, test } from "vitest";
import { CLI, runNode, temporaryProject, writeFiles } from "./temporary-project.js";

const CONTRACTS = {
  "node_modules/acme/package.json": JSON.stringify({
    name: "acme",
    type: "module",
    exports: "./index.js",
    partwiseContracts: { examples: "./examples.json" },
  }),
  "node_modules/acme/index.js": `
    const text = { "~standard": { validate: (value) => typeof value === "string" ? { value } : { issues: [{ message: "not text" }] } } };
    export const editor = { id: "acme.editor", version: 1, results: { echo: text, letters: text } };
    export const other = { id: "acme.other", version: 1 };`,
};

const SOURCE = `import { definePlugin } from "@partwise/contracts";
import { readFileSync } from "node:fs";
import { editor, other } from "acme";
export default [
  definePlugin({ id: "mine", point: editor, create: () => ({
    echo: async (value) => value,
    async *letters(list) { yield* list; },
    read: async () => readFileSync(process.execPath).length,
  }) }),
  definePlugin({ id: "lone", point: other, create() { throw new Error("created"); } }),
];`;

test("another application's point is called in a process, with its examples and its schemas", async () => {
  const good = [
    { method: "echo", arguments: ["a"], result: "a" },
    { method: "echo", optional: true },
    { method: "letters", arguments: [["a", "b"]], result: ["a", "b"] },
    { method: "absent", optional: true },
  ];
  const bad = [
    { method: "echo", arguments: ["a"], result: "b" },
    { method: "echo", arguments: [1] },
    { method: "letters", arguments: [["a", 2]] },
    { method: "absent" },
    { method: "read" },
  ];
  const folder = temporaryProject(
    { "src/index.ts": SOURCE, ...CONTRACTS },
    { devDependencies: { acme: "^1.0.0" } },
  );
  writeFiles(folder, {
    "node_modules/acme/examples.json": JSON.stringify({ "acme.editor@1": good }),
    "bad.json": JSON.stringify({ "acme.editor@1": bad }),
  });
  await buildPlugin(folder);

  expect(await checkPlugin(folder)).toEqual([
    { level: "note", message: "mine passed 3 of 4 examples from acme.", hint: expect.any(String) },
    {
      level: "note",
      message: "lone was not called: there are no examples for acme.other@1.",
      hint: expect.stringContaining("--examples FILE"),
    },
  ]);

  const { status, output } = runNode(folder, CLI, "check", "--examples", join(folder, "bad.json"));

  expect(status).toBe(1);
  expect(output.match(/^problem: .+/gm)).toEqual(
    [
      /gave 'a', and the example expects 'b'/,
      /on echo\(1\), .*not text/,
      /on letters.*not text/,
      /has no method absent/,
      /on read\(\).*denied/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
