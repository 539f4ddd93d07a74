import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import Database from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { addAndRun, DAY_MS, pager, probe, SHOP, scratch, start, travel, until } from "./fixtures.js";

const BUSY_MONITOR = fileURLToPath(new URL("busy-monitor.js", import.meta.url));

function execute(file, sql) {
  const database = new Database(file);
  database.exec(`${sql}; PRAGMA wal_checkpoint(TRUNCATE)`);
  database.close();
}

test("services, states and history are there after a restart, and removed ones are not", async () => {
  const plugins = [probe().plugin];
  const monitor = await start(plugins);
  const kept = await addAndRun(monitor);
  monitor.remove((await addAndRun(monitor)).id);
  const history = monitor.history(kept.id, 60);
  await monitor.stop();

  const again = await start(plugins, { dataFolder: monitor.dataFolder });
  expect(again.list()).toEqual([kept]);
  expect(again.history(kept.id, 60)).toEqual(history);
  expect(history).toMatchObject({ samples: [{ status: "ok" }], events: [{ kind: "state" }] });
});

test.skipIf(process.platform === "win32")("only its owner can read the database", async () => {
  const { dataFolder } = await start([]);

  expect(statSync(join(dataFolder, "monitor.db")).mode & 0o077).toBe(0);
});

test("a stopped monitor refuses a change, also one that was under way", async () => {
  const monitor = await start([probe().plugin]);
  const [adding] = await Promise.allSettled([monitor.add(SHOP), monitor.stop()]);

  expect(adding.reason).toMatchObject({ code: "storage" });
  await expect(monitor.add(SHOP)).rejects.toThrow("has stopped");
});

test("history older than the retention is deleted, and the rest stays", async () => {
  const monitor = await start([probe().plugin], { retentionDays: 1 });
  const { id } = await addAndRun(monitor);
  travel(2 * DAY_MS);
  const { state } = await monitor.run(id);

  await until(() =>
    expect(monitor.history(id, Number.POSITIVE_INFINITY)).toMatchObject({
      samples: [{ at: state.checkedAt }],
      events: [],
    }),
  );
});

test("data of a service or notifier that left the config is deleted after the retention", async () => {
  const plugins = [
    Object.assign(probe(), { status: "critical" }).plugin,
    Object.assign(pager(), { isDown: true }).plugin,
  ];
  const config = {
    dataFolder: scratch(),
    services: [SHOP],
    notifiers: [{ name: "Chat", notifier: "pager" }],
  };
  const before = await start(plugins, config);
  await before.run(before.list()[0].id);
  await before.stop();

  travel(8 * DAY_MS);
  const without = await start(plugins, { dataFolder: config.dataFolder });
  await without.stop();
  expect(without.logged).toEqual([expect.stringContaining('"Chat"')]);

  const back = await start(plugins, config);
  expect(back.list()[0].state.status).toBe("pending");
  expect(back.notifiers()[0].pending).toBe(0);
});

test("a long history is thinned to 500 samples, and keeps its one bad run", async () => {
  const check = probe();
  const monitor = await start([check.plugin]);
  const { id } = await addAndRun(monitor);

  for (let run = 1; run < 1200; run++) {
    if (run === 500) expect(monitor.history(id, 3600).samples).toHaveLength(500);
    check.status = run === 777 ? "critical" : "ok";
    travel(1000);
    await monitor.run(id);
  }

  const { samples } = monitor.history(id, 3600);
  expect(samples.length).toBeGreaterThan(450);
  expect(samples.length).toBeLessThanOrEqual(500);
  expect(samples.filter(({ status }) => status === "critical")).toHaveLength(1);
});

test.each([
  ["is newer", (file) => execute(file, "PRAGMA user_version = 99"), "a newer Partwise"],
  ["is another program's", (file) => execute(file, "PRAGMA user_version = 0"), "other program"],
  ["is text", (file) => writeFileSync(file, "Dear diary. ".repeat(500)), "not a database"],
  ["has damaged pages", (file) => writeFileSync(file, readFileSync(file).fill(0x55, 4096)), "malformed"],
  ["has a damaged row", (file) => execute(file, "UPDATE services SET definition = '{'"), "JSON"],
])("a database that %s is refused, every time, and left as it is", async (_, spoil, reason) => {
  const monitor = await start([probe().plugin]);
  await addAndRun(monitor);
  await monitor.stop();

  const dataFolder = scratch();
  const file = join(dataFolder, "monitor.db");
  writeFileSync(file, readFileSync(join(monitor.dataFolder, "monitor.db")));
  spoil(file);
  const before = readFileSync(file);

  const refusal = { code: "storage", message: expect.stringContaining(reason) };
  await expect(start([], { dataFolder })).rejects.toMatchObject(refusal);
  await expect(start([], { dataFolder })).rejects.toMatchObject(refusal);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("while the database cannot be written, changes are refused and results wait", async () => {
  const monitor = await start([probe().plugin]);
  const { id } = await addAndRun(monitor);
  const file = join(monitor.dataFolder, "monitor.db");

  execute(file, "CREATE TRIGGER full BEFORE INSERT ON events BEGIN SELECT RAISE(FAIL, 'disk is full'); END");
  expect(() => monitor.silence(id, 60)).toThrow("disk is full");
  expect((await monitor.run(id)).state.silencedUntil).toBeUndefined();
  expect(monitor.storageError).toContain("disk is full");

  execute(file, "DROP TRIGGER full");
  expect(monitor.history(id, 60).samples).toHaveLength(2);
  expect(monitor.storageError).toBeUndefined();
});

test("a second monitor is refused, and SIGKILL in mid-write loses no acknowledged change", async () => {
  const dataFolder = scratch();
  const accepted = [];

  for (const count of [5, 40, 90]) {
    const child = spawn(process.execPath, [BUSY_MONITOR, dataFolder], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    onTestFinished(() => child.kill("SIGKILL"));
    createInterface(child.stdout).on("line", (id) => accepted.push(id));

    const goal = accepted.length + count;
    await until(() => expect(accepted.length).toBeGreaterThanOrEqual(goal));
    await expect(start([], { dataFolder })).rejects.toThrow("another monitor is using it");

    child.kill("SIGKILL");
    await once(child, "close");
  }

  const monitor = await start([], { dataFolder });
  expect(accepted.map((id) => monitor.get(id).state.acknowledged.note)).toEqual(accepted);
});
