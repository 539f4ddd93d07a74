import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scannerPoint } from "@partwise/contracts";
import { buildPlugin } from "@partwise/devkit";
import { createService, disposeService } from "@partwise/devkit/testing";
import { expect, test } from "vitest";
import { temporaryProject } from "./temporary-project.js";

const FILES = {
  "node_modules/old/package.json": '{ "name": "old", "version": "1.0.0" }',
  "node_modules/old/index.js": "module.exports = function viaLibrary(run) { return run(); };",
  "src/late.ts": 'type Unused = 1;\n\nexport function late(): never {\n  throw new Error("late");\n}',
  "src/index.ts": `import { url } from "node:inspector";
import { defineScanner } from "@partwise/contracts";
import viaLibrary from "old";
import * as z from "zod";

interface Unused {}

export default defineScanner({
  id: "sample", accepts: ["text/*"], parameters: z.object({}),
  create: () => ({
    async fail() {
      const { late } = await import("./late.js");
      viaLibrary(late);
    },
    address: async () => url(),
  }),
});`,
};

test("a built plugin names its source lines from small maps that hold no source, and can be inspected", async () => {
  const folder = temporaryProject(FILES);
  await buildPlugin(folder);
  const plugin = { package: folder, point: scannerPoint, id: "sample" };

  for (const isolation of ["inline", "process"]) {
    const service = await createService(plugin, { isolation });
    const { cause } = await service.fail().catch((error) => error);
    await disposeService(service);

    expect(cause.stack.split("\n").slice(1, 4)).toEqual([
      expect.stringContaining(`${join(folder, "src", "late.ts")}:4:9`),
      expect.stringMatching(/viaLibrary.*dist.[\w-]+\.js:/),
      expect.stringContaining(`${join(folder, "src", "index.ts")}:13:7`),
    ]);
  }

  const names = readdirSync(join(folder, "dist"));
  const maps = names
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(join(folder, "dist", `${name}.map`), "utf8"));
  expect(maps.flatMap((map) => JSON.parse(map).sources).sort()).toEqual([
    "../src/index.ts",
    "../src/late.ts",
  ]);
  expect(maps.join()).not.toContain("Unused");
  expect(maps.join().length).toBeLessThan(30_000);

  const service = await createService(plugin, { inspect: true });
  const address = await service.address().finally(() => disposeService(service));

  expect(address).toMatch(/^ws:\/\/127\.0\.0\.1:/);
  await expect(createService(plugin, { inspect: true, isolation: "inline" })).rejects.toThrow(
    "debug the test",
  );
});
