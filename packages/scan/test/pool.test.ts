import { fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { box, boxes, folder, found, KEY, keys, MIB, problems, run } from "./fixtures.js";

const PROGRAM = fileURLToPath(new URL("pool-process.js", import.meta.url));

const command = (fault = "none") => ({ file: process.execPath, args: [PROGRAM, fault] });

const pooled = (cwd, pool = {}, options = {}) =>
  run([keys], ["."], {
    cwd,
    pool: { jobs: 2, keepsMainFree: true, command: command(), ...pool },
    ...options,
  });

const manyFiles = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.txt`, KEY]));

test.each([true, false])("each file is scanned once (keepsMainFree: %s)", async (keepsMainFree) => {
  const cwd = folder({ ...manyFiles(2200), "large.txt": `${"a line\n".repeat(MIB)}${KEY}` });

  const report = await pooled(cwd, { keepsMainFree });

  expect(report.findings).toHaveLength(2201);
  expect(report).toEqual(await run([keys], ["."], { cwd }));
});

test.each([
  ["crash", "exited with code 9"],
  ["spin", "was stuck"],
])("a %s fails only the file that caused it", async (fault, words) => {
  const report = await pooled(folder({ ...manyFiles(30), "15a.txt": fault }), { timeout: 1000 });

  expect(report.problems).toMatchObject([{ path: ["15a.txt"], message: expect.stringContaining(words) }]);
  expect(report.findings).toHaveLength(30);
});

test.each([
  ["is missing", { file: `${PROGRAM}.missing`, args: [] }],
  ["makes spawn throw", { file: `${PROGRAM}/below-a-file`, args: [] }],
  ["exits before it is ready", command("exit-at-once")],
])("the main process does the work when the command %s", async (_, command) => {
  const cwd = folder({ a: KEY, b: box({ inner: KEY }) });

  const report = await run([keys, boxes], ["."], { cwd, pool: { command } });

  expect(found(report)).toEqual(["a", "b > inner"]);
  expect(report.problems).toEqual([]);
});

test.runIf(process.platform !== "win32").each([
  ["Electron's own program is told to run as Node", { electron: "39.0.0" }, true, "1"],
  ["another program that Electron starts is not told to run as Node", { electron: "39.0.0" }, false, ""],
  ["Node's own program gets no variable of Electron's", {}, true, ""],
])("%s", async (_, versions, isOwnProgram, expected) => {
  const { execPath } = process;
  const script = `#!/bin/sh\nprintf %s "$ELECTRON_RUN_AS_NODE" >"$0.seen"\nexec "${execPath}" "$@"`;
  const file = join(folder({ program: script }), "program");
  chmodSync(file, 0o755);

  if (isOwnProgram) process.execPath = file;
  Object.assign(process.versions, versions);
  onTestFinished(() => {
    process.execPath = execPath;
    delete process.versions.electron;
  });

  await pooled(folder(manyFiles(1)), { command: { ...command(), file } });

  expect(readFileSync(`${file}.seen`, "utf8")).toBe(expected);
});

test("every file is accounted for when each process dies as soon as it is ready", async () => {
  const report = await pooled(folder(manyFiles(2)), { command: command("exit-when-ready") });

  expect(problems(report)).toEqual(["plugin-failed: 0.txt", "plugin-failed: 1.txt"]);
});

test("a process that refuses the options ends the scan with its reason", async () => {
  const scanning = pooled(folder(manyFiles(2)), { command: command("no-plugin") }, { use: ["keys"] });

  await expect(scanning).rejects.toThrow("keys");
});

test("progress names the file that the pool is scanning, and an abort does not wait for it", async () => {
  const controller = new AbortController();
  const onProgress = ({ current }) => current === "a.txt" && controller.abort(new Error("enough"));

  const scanning = pooled(folder({ "a.txt": "spin" }), {}, { signal: controller.signal, onProgress });

  await expect(scanning).rejects.toThrow("enough");
});

test("a process whose scan ended while it was starting exits", async () => {
  const child = fork(PROGRAM, ["orphan"], { execArgv: [] });
  onTestFinished(() => void child.kill());

  child.disconnect();

  expect(await once(child, "exit")).toEqual([0, null]);
});

test("serveScan refuses a process that no scan started", () => {
  const { stderr } = spawnSync(process.execPath, [PROGRAM], { encoding: "utf8", timeout: 10_000 });

  expect(stderr).toContain("a process that a scan started");
});
