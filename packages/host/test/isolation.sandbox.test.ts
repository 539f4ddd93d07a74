import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { failureOf, scratch, writeFiles } from "./plugin-folders.js";
import { conformance } from "./suites/conformance.js";
import { containment } from "./suites/containment.js";
import { permissions, probe } from "./suites/permissions.js";
import { sharedProcess } from "./suites/shared-process.js";

conformance({ isolation: "sandbox" });
sharedProcess("sandbox");
containment("sandbox");
permissions("sandbox");

test("a link out of a granted folder leads nowhere, though it does at the process level", async () => {
  const data = writeFiles(scratch(), { "open/a": "", closed: "private" });
  const link = join(data, "open/link");
  symlinkSync(join(data, "closed"), link);
  const access = { read: [join(data, "open")] };

  expect(await (await probe("process", access, access)).read(link)).toBe("private");
  expect(await failureOf((await probe("sandbox", access, access)).read(link))).toMatchObject({
    cause: { code: "ENOENT" },
  });
});

test("the network is closed unless it is granted", async () => {
  const server = createServer((socket) => socket.on("error", () => {}).end("hello")).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const { port } = server.address();
  const network = { network: true };

  expect(await failureOf((await probe("sandbox", network, {})).connect(port))).toMatchObject({
    stage: "call",
  });
  expect(await (await probe("sandbox", network, network)).connect(port)).toBe("hello");
});
