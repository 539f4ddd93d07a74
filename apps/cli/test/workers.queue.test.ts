import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { pluginFiles, WORD } from "./plugin-files.js";
import { folderWith, partwise, TOKEN } from "./run-partwise.js";
import { freePort, PASSWORD, startRedis } from "./start-queue.js";

const JSON_SCAN = ["scan", "data", "--format", "json"];
const LEAK = `token = ${TOKEN}\n`;

test("gives the local report and exit code, and a worker's default root is its working directory", async () => {
  const cwd = folderWith({
    "data/a.gz": gzipSync(LEAK),
    "data/cut.gz": gzipSync(LEAK).subarray(0, 20),
    "b.txt": LEAK,
  });
  const redis = await startRedis();
  await redis.startWorker(join(cwd, "data"));

  const local = await partwise(JSON_SCAN, { cwd });
  const queued = await partwise([...JSON_SCAN, "--queue", redis.url], { cwd });
  const outside = await partwise(["scan", "b.txt", "--format", "json", "--queue", redis.url], { cwd });

  expect(queued).toMatchObject({ code: 1, stdout: local.stdout });
  expect(outside.json().problems).toMatchObject([{ code: "outside-roots", path: ["b.txt"] }]);
});

test("applies allow-lists, baselines and --fail-on, and prints no secret", async () => {
  const allowed = TOKEN.replace("k8Zq", "m3Xw");
  const quiet = pluginFiles("quiet", "return { async *scan() {} };", {
    parameters: { type: "object", properties: { key: { type: "string" } } },
  });
  const cwd = folderWith({
    ...quiet,
    "partwise.config.json": JSON.stringify({ scan: { allow: [{ values: [allowed] }] } }),
    "data/a.txt": `${LEAK}other = ${allowed}\n`,
    [`data/${TOKEN}.txt`]: LEAK,
  });
  const flags = ["--plugin", "./quiet", "--param", "quiet.key=open-sesame"];
  const redis = await startRedis();
  const worker = await redis.startWorker(cwd, [...flags, "--root", "data"]);
  const scanOnQueue = (...more) => partwise([...JSON_SCAN, ...flags, "--queue", redis.url, ...more], { cwd });

  const local = await partwise([...JSON_SCAN, ...flags], { cwd });
  const lenient = await scanOnQueue("--fail-on", "none");
  await partwise([...JSON_SCAN, ...flags, "--write-baseline", "base.json"], { cwd });
  const baselined = await scanOnQueue("--baseline", "base.json");

  expect(lenient).toMatchObject({ code: 0, stdout: local.stdout });
  expect(baselined.json()).toMatchObject({ findings: [], summary: { baselined: 2, suppressed: 1 } });
  expect(await worker.stop("SIGTERM")).toEqual([0, null]);

  const seen = worker.output() + lenient.stderr;
  for (const secret of [TOKEN, allowed, "open-sesame", PASSWORD]) expect(seen).not.toContain(secret);
});

test("a worker with another --param says so on both sides, and the scan exits with 3", async () => {
  const cwd = folderWith({ ...WORD, "data/a.txt": "x" });
  const redis = await startRedis();
  const flags = ["--plugin", "./word"];
  const worker = await redis.startWorker(cwd, [...flags, "--param", "word.size=2"]);

  const { code, stdout, stderr } = await partwise([...JSON_SCAN, ...flags, "--queue", redis.url], { cwd });

  expect({ code, stdout }).toEqual({ code: 3, stdout: "" });
  expect(stderr).toContain("other parameters");
  expect(worker.output()).toContain("other parameters");
});

test("an unusable Redis exits with 3 and an invalid URL with 2, and neither prints the password", async () => {
  const redis = await startRedis();
  const cases = [
    ["scan", `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`, 3, "ECONNREFUSED"],
    ["worker", redis.url.replace(PASSWORD, `${PASSWORD}x`), 3, "WRONGPASS"],
    ["scan", `redis://:${PASSWORD}/x@127.0.0.1`, 2, "Percent-encode"],
  ];

  for (const [command, url, code, cause] of cases) {
    const result = await partwise([command, "--queue", url]);
    expect(result).toMatchObject({ code, stderr: expect.stringContaining(String(cause)) });
    expect(result.stderr).not.toContain(PASSWORD);
  }
});

test.each(["-", "--staged", "--git-history"])("refuses --queue with %s", async (input) => {
  const { code, stderr } = await partwise([
    "scan",
    input,
    "--queue",
    `redis://127.0.0.1:${await freePort()}`,
  ]);

  expect(code).toBe(2);
  expect(stderr).toContain("Leave out --queue");
});
