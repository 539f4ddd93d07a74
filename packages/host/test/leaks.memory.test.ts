import { existsSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { hostWith, point, writePlugin } from "./plugin-folders.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

async function footprint() {
  await sleep(300);
  collectGarbage();
  await sleep(50);
  collectGarbage();

  const handles = existsSync("/dev/fd") ? readdirSync("/dev/fd") : process.getActiveResourcesInfo();
  return { heap: process.memoryUsage().heapUsed, handles: handles.length };
}

test("200 reloads leave the host's memory and handles flat", { timeout: 180_000 }, async () => {
  const host = await hostWith([writePlugin({ create: "() => ({ run: async () => 1 })" })]);
  const service = await host.get(point, "subject");
  const { signal } = new AbortController();

  async function reload(times) {
    for (let round = 0; round < times; round++) {
      await host.reload(point, "subject");
      await service.run(signal, () => {});
    }
    return footprint();
  }

  const before = await reload(20);
  const after = await reload(200);

  expect(after.handles).toBe(before.handles);
  expect(after.heap - before.heap).toBeLessThan(1_000_000);
});
