import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failureOf, hostWith, pluginOf, point, scratch, writePlugin } from "./plugin-folders.js";
import { conformance } from "./suites/conformance.js";
import { containment } from "./suites/containment.js";
import { grantedPaths } from "./suites/granted-paths.js";
import { nodeApis } from "./suites/node-apis.js";
import { permissions } from "./suites/permissions.js";

describe("inline", () => conformance({ isolation: "inline" }));

describe("inline, serialized", () => conformance({ isolation: "inline", serialize: true }));

describe("process", () => {
  conformance({ isolation: "process" });
  containment("process");
  permissions("process");
});

describe.runIf(process.platform === "linux")("process, on Linux", () => {
  grantedPaths("process");
  nodeApis("process");
});

test("the sandbox is refused, never lowered, where bubblewrap is missing", async () => {
  vi.stubEnv("PATH", scratch());
  onTestFinished(() => vi.unstubAllEnvs());
  const host = await hostWith([writePlugin()], { isolation: "sandbox" });

  expect(await failureOf(host.get(point, "subject"))).toMatchObject({
    stage: "load",
    code: "isolation-unavailable",
  });
});

test("a plugin object is refused a level that it cannot have", async () => {
  const host = await hostWith([pluginOf("own", () => ({}))], {
    perPlugin: { own: { isolation: "process" } },
  });

  expect(await failureOf(host.get(point, "own"))).toMatchObject({ code: "isolation-unavailable" });
});

test("a misspelt level is refused", async () => {
  await expect(hostWith([], { isolation: "sandboxed" })).rejects.toThrow('"isolation" must be one of');
});
