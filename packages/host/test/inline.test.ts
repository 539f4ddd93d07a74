import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { failureOf, hostWith, point, scratch, writeFiles, writePlugin } from "./plugin-folders.js";
import { outcomeOf, probe, runApplication } from "./suites/probe.js";

function applicationWith(fault) {
  const plugins = [writePlugin({ create: `() => ({ async run() { ${fault} } })` })];
  const options = JSON.stringify({ plugins, isolation: "inline", memoryLimit: 64 });
  return runApplication(`await call(${options}); console.log("went on");`);
}

test.each([
  ["throws", 'throw new Error("broken")', "threw"],
  ["never settles", "await new Promise(() => {})", "timeout"],
])("an inline plugin that %s fails only its call", async (_, fault, code) => {
  const create = `() => ({ async run() { ${fault} } })`;
  const host = await hostWith([writePlugin({ create })], { isolation: "inline" });
  const { service } = await host.create(point, "subject", { timeout: 200 });

  expect(await failureOf(service.run())).toMatchObject({ plugin: "subject", code });
});

test.each([
  ["exits", "process.exit(7)", 7],
  ["rejects unhandled", 'Promise.reject(new Error("stray")); await new Promise(() => {})', 1],
])("an inline plugin that %s ends the application", (_, fault, status) => {
  expect(applicationWith(fault)).toMatchObject({ status, stdout: "" });
});

test("an inline plugin passes its memory limit, and prints to standard output", () => {
  const fault = `const kept = Buffer.alloc(1e8, 1);
    await new Promise((resolve) => setTimeout(resolve, 200));
    console.log(kept.length);`;

  expect(applicationWith(fault)).toMatchObject({ status: 0, stdout: "100000000\nwent on\n" });
});

test("an inline plugin that spins holds up the application", async () => {
  const plugin = await probe("inline", {}, {});
  const tick = vi.fn();
  const timer = setInterval(tick, 10);
  onTestFinished(() => clearInterval(timer));

  await plugin.run("for (const end = Date.now() + 200; Date.now() < end; );");

  expect(tick).not.toHaveBeenCalled();
});

test.runIf(process.platform === "linux")("an inline plugin needs no permission for anything", async () => {
  vi.stubEnv("TEST_MARK", "1");
  onTestFinished(() => vi.unstubAllEnvs());
  const data = writeFiles(scratch(), { a: "private" });
  symlinkSync("a", join(data, "link"));
  const server = createServer((socket) => socket.on("error", () => {}).end("hello")).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const plugin = await probe("inline", {}, {});

  await plugin.write(join(data, "b"));

  expect(readFileSync(join(data, "b"), "utf8")).toBe("written");
  expect(await plugin.env()).toContain("TEST_MARK");
  expect(await plugin.read(join(data, "link"))).toBe("private");
  expect(await plugin.connect(server.address().port, "127.0.0.1")).toBe("hello");
  expect(await plugin.start("cat", [join(data, "a")])).toBe("private");
  expect(await outcomeOf(plugin.addon(join(data, "a")))).toBe("ERR_DLOPEN_FAILED");
  expect(await plugin.run("return process.kill(input, 0)", process.pid)).toBe(true);
});
