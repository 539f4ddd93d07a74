import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addAndRun, probe, SHOP, scratch, start, until, writeCheck } from "./fixtures.js";

const TROUBLES = {
  hangs: "await new Promise(() => {});",
  spins: "for (;;);",
  crashes: "process.exit(3);",
};

test.each(Object.entries(TROUBLES))(
  "a check that %s leaves another service of its plugin ok",
  async (_, trouble) => {
    const execute = `if (parameters.isBad) { ${trouble} } await new Promise((done) => setTimeout(done, 50));`;
    const monitor = await start([
      writeCheck(scratch(), { execute, properties: { isBad: { type: "boolean" } } }),
    ]);
    const good = await addAndRun(monitor, { timeout: 0.8 });
    const bad = await monitor.add({ ...SHOP, timeout: 0.3, parameters: { isBad: true } });

    const [calm, failed] = await Promise.all([monitor.run(good.id), monitor.run(bad.id)]);
    expect(calm.state.status).toBe("ok");
    expect(failed.state).toMatchObject({ status: "unknown", fault: undefined });

    // From now on it has its own process, so the shared one, whose id is the message, keeps running.
    const before = await monitor.run(good.id);
    await monitor.run(bad.id);
    const after = await monitor.run(good.id);
    expect(after.state).toMatchObject({ status: "ok", message: before.state.message });
  },
  20_000,
);

test("services that time out often enough to disable an inline plugin leave its other service ok", async () => {
  const check = probe();
  const monitor = await start([check.plugin]);
  const good = await addAndRun(monitor);
  const { execute } = check;

  check.execute = () => new Promise(() => {});
  const bad = await addAndRun(monitor, { timeout: 0.1 });
  for (let run = 0; run < 4; run++) await monitor.run(bad.id);

  check.execute = execute;
  expect((await monitor.run(good.id)).state.status).toBe("ok");
});

test.each([
  ["nothing", async () => undefined, '"status" is missing'],
  [
    "a metric that is no number",
    async () => ({ status: "ok", message: "", metrics: [{ name: "a", value: Number.NaN }] }),
    "metrics.0.value",
  ],
  ["a huge error", () => Promise.reject(new Error("long ".repeat(100_000))), "long long"],
])("a check that gives %s is unknown, with a short reason", async (_, execute, reason) => {
  const { state } = await addAndRun(await start([Object.assign(probe(), { execute }).plugin]));

  expect(state).toMatchObject({ status: "unknown", message: expect.stringContaining(reason) });
  expect(state.message.length).toBeLessThan(1100);
});

test("a result with too many or too long metrics keeps its status, and says what was cut", async () => {
  const metrics = Array.from({ length: 201 }, (_, value) => ({ name: "n".repeat(300), value }));
  const execute = async () => ({ status: "critical", message: "full", metrics });
  const { state } = await addAndRun(await start([Object.assign(probe(), { execute }).plugin]));

  expect(state).toMatchObject({ status: "critical", message: "full (kept the first 200 of 201 metrics)" });
  expect(state.metrics).toHaveLength(200);
  expect(state.metrics[0].name).toBe(`${"n".repeat(200)}…`);
});

test("a service survives its plugin's removal, says so, and recovers when it is back", async () => {
  const folder = scratch();
  const properties = { port: { type: "number" } };
  const plugin = writeCheck(join(folder, "probe"), { properties });
  const monitor = await start([{ folder }]);
  const { id } = await addAndRun(monitor, { parameters: { port: 80 } });

  rmSync(plugin, { recursive: true });
  await until(() => expect(monitor.get(id).state.fault).toContain("probe"));
  expect(monitor.get(id).parameters).toEqual({ port: 80 });

  writeCheck(plugin, { properties });
  await until(() => expect(monitor.get(id).state).toMatchObject({ status: "ok", fault: undefined }));
  expect(monitor.history(id, 60).samples.map(({ status }) => status)).toEqual(["ok", "unknown", "ok"]);
});

test("a new schema that a service does not fit is named as its fault, until it is edited", async () => {
  const port = { type: "number" };
  const plugin = writeCheck(scratch(), { properties: { port } });
  const monitor = await start([plugin]);
  const { id } = await addAndRun(monitor, { parameters: { port: 80 } });

  writeCheck(plugin, { properties: { port, region: { type: "string" } }, required: ["region"] });
  await until(() => expect(monitor.get(id).state.fault).toContain('"region"'));
  expect(monitor.get(id).parameters).toEqual({ port: 80 });

  await monitor.update(id, { ...SHOP, parameters: { port: 80, region: "north" } });
  expect((await monitor.run(id)).state.status).toBe("ok");
});
