import { expect, test } from "vitest";
import { folderWith, partwise } from "./run-partwise.js";
import { startMonitor } from "./start-monitor.js";
import { UNDESCRIBED } from "./undescribed-plugins.js";

const PLUGIN = ["--plugin", "own.mjs"];

test.each([
  ["plugins info login", 0, /token +secret\s+The plugin does not list all its parameters/],
  ["check login --param token=open-sesame --param size=3", 0, /"token":"\*{4}","size":"3"/],
  ["check login --param token=shut-sesame", 3, /"token" is not valid: received \*{4}/],
  ["scan own.mjs --param leaky.token=open-sesame", 3, /\[leaky\] \*{4}/],
  ["scan own.mjs --param leaky.token=shut-sesame", 2, /"token" is not valid: received \*{4}/],
])("with no JSON Schema, %s works and shows no secret", async (line, exitCode, output) => {
  const options = { cwd: folderWith(UNDESCRIBED), env: { PARTWISE_DEBUG: "1" } };
  const { code, stdout, stderr } = await partwise([...line.split(" "), ...PLUGIN], options);

  expect([code, stdout + stderr]).toEqual([exitCode, expect.stringMatching(output)]);
  expect(stdout + stderr).not.toContain("sesame");
});

test("with no JSON Schema, the monitor runs a service and keeps its secret through an edit", async () => {
  const monitor = await startMonitor({ cwd: folderWith(UNDESCRIBED), args: PLUGIN });
  const service = (parameters) => ({ name: "Login", check: "login", parameters });

  const refused = await monitor.send("POST", "/api/services", service({ token: "shut-sesame" }));
  const made = await monitor.send("POST", "/api/services", service({ token: "open-sesame", size: 3 }));
  const path = `/api/services/${made.json.id}`;
  const edited = await monitor.send("PUT", path, service({ ...made.json.parameters, size: 4 }));
  const read = async () => (await monitor.send("GET", path)).text;
  await expect.poll(read, { timeout: 20_000 }).toContain('****\\",\\"size\\":4');

  expect([refused.status, made.status, edited.status]).toEqual([422, 201, 200]);
  expect(
    [refused.text, made.text, edited.text, await read(), (await monitor.stop()).stderr].join(),
  ).not.toContain("sesame");
});
