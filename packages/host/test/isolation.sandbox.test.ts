import { expect, test } from "vitest";
import { conformance } from "./suites/conformance.js";
import { containment } from "./suites/containment.js";
import { grantedPaths } from "./suites/granted-paths.js";
import { nodeApis } from "./suites/node-apis.js";
import { permissions } from "./suites/permissions.js";
import { outcomeOf, probe } from "./suites/probe.js";
import { sharedProcess } from "./suites/shared-process.js";

conformance({ isolation: "sandbox" });
sharedProcess("sandbox");
containment("sandbox");
permissions("sandbox");
grantedPaths("sandbox");
nodeApis("sandbox");

test.each([true, false])("the resolver's files are there only with the network (%s)", async (network) => {
  const access = { network, childProcesses: true };
  const plugin = await probe("sandbox", access, access);

  expect((await outcomeOf(plugin.start("cat", ["/etc/hosts"]))) === "done").toBe(network);
});
