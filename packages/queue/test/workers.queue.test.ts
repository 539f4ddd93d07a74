import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scan } from "@partwise/scan";
import { expect, onTestFinished, test } from "vitest";
import { scanOnQueue, serveQueue } from "../src/index.js";
import { createEngine } from "./create-engine.js";
import { eventually, folderWith, freePort, PASSWORD, startRedis } from "./start-redis.js";

const KEY = `key_${"a1".repeat(12)}`;
const LEAK = `token = ${KEY}\n`;
const WITH_GATE = { use: ["keys", "gate"] };

const MANY = Object.fromEntries(
  Array.from({ length: 2500 }, (_, index) => [`data/${index}.txt`, index % 50 === 0 ? LEAK : "plain\n"]),
);

/** Scans from this process, with or without the queue, and keeps what the queue logs. */
async function createClient(url, cwd, { use = ["keys"], parameters, allow } = {}) {
  const engine = await createEngine({ use, parameters });
  onTestFinished(() => engine.host.dispose());
  const lines = [];

  return {
    scanLocally: () => scan(engine.host, ["data"], { cwd, use, allow, maskWith: engine.maskWith }),
    scanOnQueue: (paths = ["data"]) =>
      scanOnQueue(engine, paths, { url, cwd, use, allow, log: (line) => lines.push(line) }),
    output: () => lines.join("\n"),
  };
}

/** Starts a scan, and waits until a worker is blocked on gate.txt. */
async function closeGate(cwd, startScan) {
  writeFileSync(join(cwd, "closed"), "");
  const scan = startScan();
  const reached = () =>
    existsSync(join(cwd, "reached")) && Number(readFileSync(join(cwd, "reached"), "utf8"));
  await eventually(reached).toBeTruthy();
  return { scan, pid: reached(), open: () => rmSync(join(cwd, "closed")) };
}

test("gives the local report although a worker is killed and Redis restarts, and cleans up", async () => {
  const cwd = folderWith({ ...MANY, "data/gate.txt": LEAK, "data/cut.txt": "corrupt" });
  writeFileSync(Buffer.concat([Buffer.from(join(cwd, "data/caf")), Buffer.of(0xe9)]), LEAK);
  const redis = await startRedis();
  const client = await createClient(redis.url, cwd, WITH_GATE);
  const local = await client.scanLocally();
  const workers = await Promise.all([redis.startWorker(cwd, WITH_GATE), redis.startWorker(cwd, WITH_GATE)]);

  const gate = await closeGate(cwd, client.scanOnQueue);
  await workers.find(({ pid }) => pid === gate.pid).stop("SIGKILL");
  await redis.restart();
  gate.open();

  expect(JSON.stringify(await gate.scan)).toBe(JSON.stringify(local));
  expect(local.findings.length).toBeGreaterThan(50);
  expect(local.problems).toMatchObject([{ path: ["data/cut.txt"] }]);
  expect(client.output()).toContain("Redis is back");
  await eventually(() => redis.keys()).toEqual([]);
});

test("resumes an interrupted scan, rescans what changed, and removes abandoned jobs", async () => {
  const cwd = folderWith({ ...MANY, "data/sub/gate.txt": LEAK });
  const redis = await startRedis();
  await redis.startWorker(cwd, WITH_GATE);

  const gate = await closeGate(cwd, () => redis.startScan(cwd, WITH_GATE));
  await gate.scan.stop("SIGKILL");
  // This is what the plan's expiry does, ten seconds later.
  redis.command("del", ...redis.keys("*:plan"));
  gate.open();
  await eventually(() => redis.keys().filter((key) => !key.startsWith("partwise:scan:"))).toEqual([]);
  expect(Number(redis.command("ttl", ...redis.keys("*:results")))).toBeGreaterThan(0);

  writeFileSync(join(cwd, "data/1.txt"), LEAK);
  const client = await createClient(redis.url, cwd, WITH_GATE);
  const resumed = await client.scanOnQueue();

  expect(client.output()).toMatch(/Resumed: \d+ unchanged files/);
  expect(JSON.stringify(resumed)).toBe(JSON.stringify(await client.scanLocally()));
});

test("splits a batch that crashes its workers, and reports only the file that causes it", async () => {
  const cwd = folderWith({ "data/bad.txt": "x", "data/good.txt": LEAK });
  const redis = await startRedis();
  const options = { use: ["keys", "crash"] };
  await Promise.all([1, 2, 3, 4].map(() => redis.startWorker(cwd, options)));
  const client = await createClient(redis.url, cwd, options);

  const report = await client.scanOnQueue();

  expect(report.problems).toMatchObject([{ code: "batch-failed", path: ["data/bad.txt"] }]);
  expect(report.findings).toMatchObject([{ path: ["data/good.txt"] }]);
});

test("reads nothing outside its roots, through a link, a .. or a similar name", async () => {
  const cwd = folderWith({ "data/a.txt": LEAK, "data-2/b.txt": LEAK, "c.txt": LEAK });
  symlinkSync(join(cwd, "c.txt"), join(cwd, "data/link.txt"));
  const redis = await startRedis();
  await redis.startWorker(join(cwd, "data"));
  const client = await createClient(redis.url, cwd);

  const paths = ["data/a.txt", "data-2/b.txt", "data/../c.txt", "data/link.txt"];
  const report = await client.scanOnQueue(paths);

  expect(report.findings).toMatchObject([{ path: ["data/a.txt"] }]);
  expect(report.problems).toMatchObject(
    paths.slice(1).map((name) => ({ code: "outside-roots", path: [name] })),
  );
});

test("keeps secrets in files, names, allow-lists and parameters out of Redis and the logs", async () => {
  const allowed = KEY.replace("a1", "b2");
  const cwd = folderWith({ "data/a.txt": `${LEAK}other = ${allowed}\n`, [`data/${KEY}.txt`]: LEAK });
  const parameters = { keys: { password: "open-sesame" } };
  const redis = await startRedis();
  const worker = await redis.startWorker(cwd, { parameters });
  const client = await createClient(redis.url, cwd, { parameters, allow: [{ values: [allowed] }] });

  expect(await client.scanOnQueue()).toEqual(await client.scanLocally());

  const seen = redis.everythingWritten() + worker.output() + client.output();
  expect(seen).toContain("data/a.txt");
  for (const secret of [KEY, allowed, "open-sesame", PASSWORD]) expect(seen).not.toContain(secret);
});

test("a worker with other plugins, versions or parameters says so on both sides", async () => {
  const cwd = folderWith({ "data/a.txt": "x" });
  const point = { id: "partwise.scanner", version: 1 };
  const newer = folderWith({
    "package.json": JSON.stringify({
      name: "gate",
      version: "2.0.0",
      partwise: { manifest: "manifest.json" },
    }),
    "manifest.json": JSON.stringify({
      version: 1,
      entry: "index.js",
      plugins: [
        { contract: 1, id: "gate", point, traits: { accepts: ["text/*"] }, parameters: { type: "object" } },
      ],
    }),
  });
  const redis = await startRedis();
  const workers = await Promise.all([
    redis.startWorker(cwd),
    redis.startWorker(cwd, { packages: [newer] }),
    redis.startWorker(cwd, { ...WITH_GATE, parameters: { gate: { size: 2 } } }),
  ]);

  const scan = redis.startScan(cwd, WITH_GATE);

  for (const [index, reason] of [
    "absent on the worker",
    "2.0.0 on the worker",
    "other parameters",
  ].entries()) {
    await eventually(scan.output).toContain(reason);
    await eventually(workers[index].output).toContain(reason);
    expect(workers[index].output()).not.toContain("Serving");
  }
});

test("a worker refuses a plan with anything unknown in it", async () => {
  const redis = await startRedis();
  const worker = await redis.startWorker(folderWith());
  const id = "a".repeat(32);
  const plan = { version: 1, cwd: "/", use: [], plugins: [], allow: [], limits: {}, plugin: "./word" };

  redis.command("set", `partwise:scan:${id}:plan`, JSON.stringify(plan));
  redis.command("sadd", "partwise:scans", id);

  await eventually(worker.output).toContain("another version of Partwise");
});

test("with no worker, submits only a few batches and then says what to start", async () => {
  const cwd = folderWith(
    Object.fromEntries(Array.from({ length: 9000 }, (_, index) => [`data/${index}`, ""])),
  );
  const redis = await startRedis();
  const client = await createClient(redis.url, cwd);

  await expect(client.scanOnQueue()).rejects.toMatchObject({
    code: "no-worker",
    message: expect.stringContaining("partwise worker --queue"),
  });
  expect(redis.command("llen", ...redis.keys("*:wait"))).toBe("8");
});

test("names what is wrong with Redis or its URL, but never the password", async () => {
  const redis = await startRedis();
  const engine = await createEngine({});
  const options = { roots: [folderWith()], signal: new AbortController().signal };

  for (const [url, code, cause] of [
    [`redis://:${PASSWORD}@127.0.0.1:${await freePort()}`, "no-redis", "ECONNREFUSED"],
    [redis.url.replace(PASSWORD, `${PASSWORD}x`), "no-redis", "WRONGPASS"],
    [`redis://:${PASSWORD}/x@127.0.0.1`, "invalid-queue-request", "Percent-encode"],
  ]) {
    const error = await serveQueue(engine, { ...options, url }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code, message: expect.stringContaining(cause) });
    expect(error.message).not.toContain(PASSWORD);
  }
});
