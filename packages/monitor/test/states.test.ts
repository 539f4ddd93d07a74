import fc from "fast-check";
import { expect, test } from "vitest";
import { addAndRun, DAY_MS, pager, probe, start, travel, until } from "./fixtures.js";

const notifiers = [{ name: "On call", notifier: "pager" }];

async function setUp(fields) {
  const check = probe();
  const phone = pager();
  const plugins = [check.plugin, phone.plugin];
  const monitor = await start(plugins, { notifiers });
  const { id } = await addAndRun(monitor, fields);

  async function report(...statuses) {
    for (const status of statuses) {
      check.status = status;
      await monitor.run(id);
    }
    return monitor.get(id).state;
  }

  async function heard(from = monitor) {
    // Reading the history saves what is waiting, the outbox included.
    from.history(id, 0);
    await until(() => expect(from.notifiers()[0].pending).toBe(0));
    return phone.heard.map(({ status }) => status);
  }
  return { check, phone, plugins, monitor, id, report, heard };
}

test("hard states follow the retry count for any results, and each change is sent once", async () => {
  const { check, phone, monitor, heard } = await setUp();
  const results = fc.array(fc.constantFrom("ok", "warning", "critical", "unknown"), { maxLength: 12 });
  const expected = new Map();

  const property = fc.asyncProperty(fc.nat(3), results, async (retries, statuses) => {
    check.status = "ok";
    const { id } = await addAndRun(monitor, { retries, retryInterval: 86_400 });
    const changes = [];
    let hard = "ok";

    for (const [index, status] of statuses.entries()) {
      check.status = status;
      const { state } = await monitor.run(id);

      const failuresInARow = index - statuses.lastIndexOf("ok", index);
      const next = failuresInARow > retries ? status : "ok";
      expect(state).toMatchObject({
        status,
        confirmedStatus: next,
        attempts: next === "ok" ? failuresInARow : 0,
      });

      if (next !== hard) changes.push([hard, next]);
      hard = next;
    }
    expected.set(id, changes);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
  await heard();

  for (const [id, changes] of expected) {
    const told = phone.heard.filter(({ service }) => service.id === id);
    expect(told.map(({ previousStatus, status }) => [previousStatus, status])).toEqual(changes);
  }
});

test("a failed delivery is retried with the same id, and the recovery does not overtake it", async () => {
  const { phone, monitor, report, heard } = await setUp();
  phone.isDown = true;
  await report("critical", "ok");

  await until(() =>
    expect(monitor.notifiers()[0]).toMatchObject({
      pending: 2,
      lastError: expect.stringContaining("line is down"),
    }),
  );
  phone.isDown = false;

  expect(await heard()).toEqual(["critical", "ok"]);
  expect(phone.tried[1].id).toBe(phone.tried[0].id);
  expect(monitor.notifiers()[0].lastError).toBeUndefined();
});

test("an undelivered change survives a restart, and the state is not announced again", async () => {
  const { phone, plugins, monitor, id, report, heard } = await setUp();
  phone.isDown = true;
  await report("critical");
  await monitor.stop();

  phone.isDown = false;
  const again = await start(plugins, { notifiers, dataFolder: monitor.dataFolder });
  await again.run(id);

  expect(await heard(again)).toEqual(["critical"]);
});

test("a change that fails for a day is given up, and the history says so", async () => {
  const { phone, monitor, id, report, heard } = await setUp();
  phone.isDown = true;
  await report("critical");
  travel(DAY_MS + 1000);

  expect(await heard()).toEqual([]);
  expect(monitor.history(id, 0).events[0]).toMatchObject({ kind: "undelivered", status: "critical" });
});

test("a notifier that cannot work says so at the start", async () => {
  const monitor = await start([], { notifiers });

  await until(() => expect(monitor.notifiers()[0].lastError).toContain("pager"));
  expect(monitor.logged).toEqual([expect.stringContaining("On call")]);
});

test("an acknowledged problem is quiet until it turns critical or recovers", async () => {
  const { monitor, id, report, heard } = await setUp();
  expect(() => monitor.acknowledge(id, "")).toThrow("no problem to acknowledge");

  await report("warning");
  monitor.acknowledge(id, "On it");
  expect((await report("unknown")).acknowledged.note).toBe("On it");
  expect((await report("critical")).acknowledged).toBeUndefined();

  monitor.acknowledge(id, "");
  expect((await report("warning", "ok")).acknowledged).toBeUndefined();
  expect(await heard()).toEqual(["warning", "critical", "ok"]);
});

test("acknowledging a soft warning does not hide its turning critical", async () => {
  const { monitor, id, report, heard } = await setUp({ retries: 1 });
  await report("warning");
  monitor.acknowledge(id, "");
  await report("critical");

  expect(await heard()).toEqual(["critical"]);
});

test("a silence holds changes back, and sends a change that remains when it ends", async () => {
  const { monitor, id, report, heard } = await setUp();
  monitor.silence(id, 60);
  await report("critical", "ok", "warning");
  expect(await heard()).toEqual([]);

  travel(61_000);
  expect((await report("warning")).silencedUntil).toBeUndefined();
  expect(await heard()).toEqual(["warning"]);
  expect(() => monitor.silence(id, Number.NaN)).toThrow('"seconds" must be');
});
