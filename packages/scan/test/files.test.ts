import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, found, KEY, keys, problems, run } from "./fixtures.js";

const isWindows = process.platform === "win32";

test("names are never globs, and a file reached twice is scanned once", async () => {
  const cwd = folder({ "[a].txt": KEY, "a.txt": KEY, "{é} !.txt": KEY });

  expect(found(await run([keys], ["[a].txt"], { cwd }))).toEqual(["[a].txt"]);
  expect(found(await run([keys], [".", "a.txt"], { cwd }))).toEqual(["[a].txt", "a.txt", "{é} !.txt"]);
});

test("missing and empty paths are problems", async () => {
  const report = await run([keys], ["", "gone"], { cwd: folder({ a: KEY }) });

  expect([found(report), problems(report)]).toEqual([[], ["unreadable: ", "unreadable: gone"]]);
});

test("a file that vanishes is a problem", async () => {
  const cwd = folder({ a: KEY, b: KEY, c: KEY });
  const report = await run([keys], ["."], { cwd, onProgress: () => rmSync(join(cwd, "b"), { force: true }) });

  expect([found(report), problems(report)]).toEqual([["a", "c"], ["unreadable: b"]]);
});

test.skipIf(isWindows)("links and pipes neither hang nor stop the scan", async () => {
  const cwd = folder({ a: KEY });
  symlinkSync(".", join(cwd, "here"));
  symlinkSync("loop", join(cwd, "loop"));
  symlinkSync(folder({ b: KEY }), join(cwd, "out"));
  execFileSync("mkfifo", [join(cwd, "pipe")]);
  const report = await run([keys], ["."], { cwd });

  expect(found(report)).toEqual(["a"]);
  expect(problems(report)).toEqual(["unreadable: loop", "unreadable: out", "unreadable: pipe"]);
  expect(found(await run([keys], ["out"], { cwd }))).toEqual(["out/b"]);
});

test.skipIf(isWindows || process.getuid?.() === 0)("an unreadable file is a problem", async () => {
  const cwd = folder({ a: KEY, b: KEY });
  chmodSync(join(cwd, "a"), 0);
  const report = await run([keys], ["."], { cwd });

  expect([found(report), problems(report)]).toEqual([["b"], ["unreadable: a"]]);
});

test("ignore rules are honoured and counted, but not for a named path", async () => {
  const cwd = folder({
    ".gitignore": Buffer.from("\ufeff*.log\r\nout/\r\n", "utf16le"),
    ".partwiseignore": "!b.log",
    "a.log": KEY,
    "b.log": KEY,
    "out/c": KEY,
    ".git/d": KEY,
  });
  const report = await run([keys], ["."], { cwd });

  expect([found(report), report.summary.ignored]).toEqual([["b.log"], 3]);
  expect(found(await run([keys], ["a.log", "out"], { cwd }))).toEqual(["a.log", "out/c"]);
  expect(found(await run([keys], ["."], { cwd, ignore: false }))).toHaveLength(4);
});

test("a folder inherits the rules of its work tree", async () => {
  const cwd = folder({ ".git/HEAD": "", ".gitignore": "*.log", "src/a.log": KEY, "src/b": KEY });

  expect(found(await run([keys], ["src"], { cwd }))).toEqual(["src/b"]);
});

test("an inner rule can include an ignored folder again", async () => {
  const cwd = folder({ ".gitignore": "build/", "app/.gitignore": "!build/", "app/build/a": KEY });

  expect(found(await run([keys], ["."], { cwd }))).toEqual(["app/build/a"]);
});

test.runIf(process.platform === "linux")("a name that is not UTF-8 is still opened", async () => {
  const cwd = folder({});
  writeFileSync(Buffer.concat([Buffer.from(`${cwd}/a\n`), Buffer.of(0xe9)]), KEY);

  expect(found(await run([keys], ["."], { cwd }))).toEqual(["a\n\ufffd"]);
});
