import { defineExtensionPoint, defineExtractor, definePlugin, defineScanner } from "@partwise/contracts";
import { buildPlugin } from "@partwise/devkit";
import { createService, listParts, runScan } from "@partwise/devkit/testing";
import { expect, test } from "vitest";
import * as z from "zod";
import { scannerSource, temporaryProject } from "./temporary-project.js";

const point = defineExtensionPoint({ id: "test.editor", version: 1 });
const editor = definePlugin({
  id: "editor",
  point,
  create: () => ({
    async rename(page) {
      page.title = "changed";
    },
    label: async (page) => (page.isDraft() ? "draft" : "published"),
  }),
});
const input = { "a.txt": "text" };

test.each([
  [undefined, "changed"],
  [true, "first"],
])("with serialize %s, the caller sees a changed argument as %s", async (serialize, title) => {
  const page = { title: "first" };
  await (await createService(editor, { serialize })).rename(page);

  expect(page.title).toBe(title);
});

test.each([
  [undefined, "published"],
  [true, "draft"],
])("with serialize %s, a method that is not awaited gives %s", async (serialize, label) => {
  const service = await createService(editor, { serialize });

  expect(await service.label({ isDraft: () => false })).toBe(label);
});

test("serialize refuses an argument that cannot cross", async () => {
  const service = await createService(editor, { serialize: true });

  await expect(service.rename(new WeakMap())).rejects.toMatchObject({ code: "cannot-cross" });
});

test("serialize refuses a scanner's and an extractor's result that cannot cross", async () => {
  const cache = new WeakMap();
  const scanner = defineScanner({
    id: "scanner",
    accepts: ["text/*"],
    create: () => ({
      async *scan() {
        yield { rule: "rule", message: "Found", cache };
      },
    }),
  });
  const extractor = defineExtractor({
    id: "extractor",
    accepts: ["text/*"],
    create: () => ({
      async *extract({ path }) {
        if (path.length === 1) yield { name: "b.txt", content: "inside", cache };
      },
    }),
  });

  expect((await runScan(scanner, input)).findings).toHaveLength(1);
  await expect(runScan(scanner, input, { serialize: true })).rejects.toThrow("cannot cross");
  expect((await listParts(extractor, input)).parts).toHaveLength(2);
  await expect(listParts(extractor, input, { serialize: true })).rejects.toThrow("cannot cross");
});

test("serialize applies to a built package that runs inline", async () => {
  const folder = temporaryProject({ "src/index.ts": scannerSource({ match: "cache: new WeakMap()" }) });
  await buildPlugin(folder);

  expect((await runScan(folder, input)).findings).toHaveLength(1);
  await expect(runScan(folder, input, { serialize: true })).rejects.toThrow("cannot cross");
});

test("serialize leaves out the provided plugins", async () => {
  const reader = defineScanner({
    id: "reader",
    accepts: ["text/*"],
    requires: { editor: point },
    create: ({ services }) => ({
      async *scan() {
        yield { rule: "rule", message: await services.editor.label() };
      },
    }),
  });

  // Only a plugin whose values are not encoded can be given the very object that the test holds.
  const shared = new WeakMap();
  const provided = definePlugin({
    id: "provided",
    point,
    parameters: z.object({ shared: z.any() }),
    create: ({ parameters }) => ({ label: async () => String(parameters.shared === shared) }),
  });

  const options = { serialize: true, provide: [provided], parameters: { provided: { shared } } };
  expect((await runScan(reader, input, options)).findings).toMatchObject([{ message: "true" }]);
});
