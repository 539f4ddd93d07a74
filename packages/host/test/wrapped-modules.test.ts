import { wrapModule } from "@partwise/host";
import { expect, test } from "vitest";
import { failureOf, hostWith, pluginOf, point, scratch, writeFiles } from "./plugin-folders.js";

const FACTORY = `module.exports = (step) => {
  let count = 0;
  return { next: () => (count += step), fail() { throw new Error("no"); }, crash: () => process.exit(1) };
};`;

async function start() {
  const cwd = writeFiles(scratch(), {
    "node_modules/counter/package.json": { main: "main.js" },
    "node_modules/counter/main.js": FACTORY,
  });
  const counter = wrapModule({
    module: "counter",
    id: "counter",
    point,
    order: { stage: "pre" },
    wrap: (exports) => exports.default(5),
  });
  return hostWith([pluginOf("other", () => ({})), counter], { cwd });
}

test("a package's factory keeps its state between calls, and runs again after a crash", async () => {
  const service = await (await start()).get(point, "counter");
  expect([await service.next(), await service.next()]).toEqual([5, 10]);

  expect(await failureOf(service.crash())).toMatchObject({ plugin: "counter", code: "crashed" });
  expect(await service.next()).toBe(5);
});

test("in hooks, a wrapped module has its place, and its failure names it", async () => {
  const hooks = await (await start()).hooks(point);

  expect(hooks.plugins).toEqual(["counter", "other"]);
  expect(await failureOf(hooks.first("fail"))).toMatchObject({
    plugin: "counter",
    code: "threw",
    reason: "fail() failed: no",
  });
});
