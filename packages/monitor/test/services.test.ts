import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { addAndRun, probe, SHOP, scratch, start } from "./fixtures.js";

test("a refused definition names every wrong field, and nothing is saved", async () => {
  const monitor = await start([probe({ port: z.int().max(65_535) }).plugin]);

  await expect(monitor.add({ ...SHOP, interval: 0, parameters: { port: 70_000 } })).rejects.toMatchObject({
    code: "invalid",
    issues: [{ path: ["interval"] }, { path: ["parameters", "port"] }],
  });
  expect(monitor.list()).toEqual([]);
});

test.each([
  ["no object", null, []],
  ["an unknown plugin", { ...SHOP, check: "absent" }, ["check"]],
  ["a name of two lines", { ...SHOP, name: "a\nb" }, ["name"]],
  ["an unknown field", { ...SHOP, intervall: 5 }, ["intervall"]],
  [
    "endless nesting",
    { ...SHOP, parameters: { a: JSON.parse("[".repeat(50_000) + "]".repeat(50_000)) } },
    ["parameters"],
  ],
])("a definition with %s is refused", async (_, definition, path) => {
  const monitor = await start([probe().plugin]);

  await expect(monitor.add(definition)).rejects.toMatchObject({ code: "invalid", issues: [{ path }] });
});

test.each([
  [{ concurrency: 0 }, '"concurrency" must be'],
  [{ retentionDays: -1 }, '"retentionDays" must be'],
  [{ services: [SHOP, SHOP] }, 'named "Shop"'],
  [{ services: [null] }, "service 1: a service must be an object"],
  [{ notifiers: new Array(2).fill({ name: "Chat", notifier: "pager" }) }, 'named "Chat"'],
])("the options %j are refused", async (options, message) => {
  await expect(start([], options)).rejects.toThrow(message);
});

test("a service from the config can be silenced, but not changed or removed", async () => {
  const plugins = [probe().plugin];
  const monitor = await start(plugins, { services: [SHOP] });
  const [{ id, source }] = monitor.list();

  expect(source).toBe("config");
  await expect(monitor.update(id, SHOP)).rejects.toMatchObject({ code: "read-only" });
  expect(() => monitor.remove(id)).toThrow("config file");

  const { silencedUntil } = monitor.silence(id, 60).state;
  await monitor.stop();
  const again = await start(plugins, { services: [SHOP], dataFolder: monitor.dataFolder });
  expect(again.get(id).state.silencedUntil).toBe(silencedUntil);
});

describe("a parameter that names a program", () => {
  const plugins = [probe({ command: z.string().meta({ format: "program" }) }).plugin];
  const running = (command) => ({ parameters: { Command: command } });

  async function setUp() {
    const root = scratch();
    for (const name of ["allowed", "allowed-not"]) {
      mkdirSync(join(root, name, "inner"), { recursive: true });
      writeFileSync(join(root, name, "tool"), "");
    }

    const allowed = join(root, "allowed");
    symlinkSync(join(root, "allowed-not"), join(allowed, "out"), "junction");
    symlinkSync(join(root, "allowed-not", "inner"), join(allowed, "deep"), "junction");
    return { root, allowed, monitor: await start(plugins, { programFolders: [allowed] }) };
  }

  test("must lie in an allowed folder once links and dots are resolved", async () => {
    const { allowed, monitor } = await setUp();
    const outside = ["tool", `${allowed}-not/tool`, `${allowed}/../allowed-not/tool`, `${allowed}/out/tool`];
    // Windows resolves the dots before it follows the link.
    if (process.platform !== "win32") outside.push(`${allowed}/deep/../tool`);

    for (const command of outside) {
      await expect(addAndRun(monitor, running(command))).rejects.toThrow("full path of a program in");
    }
    expect((await addAndRun(monitor, running(`${allowed}/inner/../tool`))).state.status).toBe("ok");
  });

  test("stops running when its link is pointed outside", async () => {
    const { root, allowed, monitor } = await setUp();
    const link = join(root, "current");
    symlinkSync(allowed, link, "junction");
    const { id } = await addAndRun(monitor, running(join(link, "tool")));

    rmSync(link);
    symlinkSync(`${allowed}-not`, link, "junction");
    expect((await monitor.run(id)).state.fault).toContain("full path of a program in");
  });

  test("may be any program in the config, and by default refused elsewhere", async () => {
    const monitor = await start(plugins, { services: [{ ...SHOP, ...running(process.execPath) }] });

    expect((await monitor.run(monitor.list()[0].id)).state.status).toBe("ok");
    await expect(addAndRun(monitor, running(process.execPath))).rejects.toThrow("programFolders");
  });
});
