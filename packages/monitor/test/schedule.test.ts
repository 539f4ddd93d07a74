import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { addAndRun, probe, SHOP, start, until } from "./fixtures.js";

const many = (count, fields) =>
  Array.from({ length: count }, (_, index) => ({ ...SHOP, name: `s${index}`, ...fields }));

function slowProbe(milliseconds) {
  const check = Object.assign(probe({ label: z.string().default("") }), { running: 0, peak: 0, runs: 0 });
  check.execute = async ({ label }) => {
    check.runs += 1;
    check.running += 1;
    check.peak = Math.max(check.peak, check.running);
    await sleep(milliseconds);
    check.running -= 1;
    return { status: "ok", message: label };
  };
  return check;
}

test("starts are spread over the interval, and each service keeps its offset", async () => {
  vi.useFakeTimers();
  try {
    const monitor = await start([probe().plugin], { services: many(200, { interval: 2 }) });
    await Promise.all(monitor.list().map(({ id }) => monitor.run(id)));
    await vi.advanceTimersByTimeAsync(1000);

    const starts = new Map(monitor.list().map(({ id }) => [id, []]));
    monitor.subscribe((event) => event.type === "started" && starts.get(event.id).push(Date.now()));
    await vi.advanceTimersByTimeAsync(4100);
    await monitor.stop();

    const tenths = new Array(10).fill(0);
    for (const [first, second] of starts.values()) {
      expect(Math.abs(second - first - 2000)).toBeLessThan(5);
      tenths[Math.floor((first % 2000) / 200)] += 1;
    }
    expect(Math.min(...tenths)).toBeGreaterThan(5);
    expect(Math.max(...tenths)).toBeLessThan(40);
  } finally {
    vi.useRealTimers();
  }
});

test("no more checks run at once than the concurrency allows, and the wait counts as lateness", async () => {
  const check = slowProbe(30);
  const monitor = await start([check.plugin], { services: many(12), concurrency: 3 });
  const lateness = [];
  monitor.subscribe((event) => event.type === "started" && lateness.push(event.lateBy));

  await Promise.all(monitor.list().map(({ id }) => monitor.run(id)));

  expect(check).toMatchObject({ peak: 3, runs: 12 });
  expect(lateness.at(-1)).toBeGreaterThan(80);
});

test("a run that outlasts its interval is joined, not overlapped, by the timer and by run-now", async () => {
  const check = slowProbe(1600);
  const monitor = await start([check.plugin]);
  const { id } = await monitor.add({ ...SHOP, interval: 1 });

  await Promise.all([monitor.run(id), sleep(100).then(() => monitor.run(id))]);

  expect(check).toMatchObject({ peak: 1, runs: 1 });
});

test("an edit waits for the run in progress, and drops its result", async () => {
  const check = slowProbe(150);
  const monitor = await start([check.plugin]);
  const { id } = await monitor.add({ ...SHOP, parameters: { label: "old" } });
  await until(() => expect(check.running).toBe(1));

  await monitor.update(id, { ...SHOP, parameters: { label: "new" } });
  await monitor.run(id);

  expect(monitor.history(id, 60).samples.map(({ message }) => message)).toEqual(["new"]);
  expect(check).toMatchObject({ peak: 1, live: 1 });
});

test("editing or removing a service that waits its turn leaves no instance behind", async () => {
  const check = slowProbe(50);
  const monitor = await start([check.plugin], { concurrency: 1 });
  const services = [await addAndRun(monitor), await addAndRun(monitor), await addAndRun(monitor)];

  const runs = Promise.allSettled(services.map(({ id }) => monitor.run(id)));
  monitor.remove(services[2].id);
  await monitor.update(services[1].id, SHOP);
  await runs;

  expect(check.live).toBe(2);
  await monitor.stop();
  expect(check.live).toBe(0);
});

test("a soft problem is retried at the retry interval until it is confirmed", async () => {
  const check = Object.assign(probe(), { status: "critical" });
  const monitor = await start([check.plugin]);

  const { id, state } = await addAndRun(monitor, { retries: 1, retryInterval: 1 });

  expect(state).toMatchObject({ status: "critical", confirmedStatus: "pending", attempts: 1 });
  await until(() =>
    expect(monitor.get(id).state).toMatchObject({ confirmedStatus: "critical", attempts: 0 }),
  );
});
