import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const PARTWISE = fileURLToPath(new URL("../bin/partwise.js", import.meta.url));

/** Put together at run time, so that the repository holds nothing that looks like a secret. */
export const TOKEN = ["ghp", "k8Zq2LmV7xR4tB9nW3cY6dF1hJ5sP0aGuE2i"].join("_");

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "partwise-cli-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command, or another in its place. */
export async function partwise(
  args,
  { cwd = folderWith(), input = "", env = {}, command = [process.execPath, PARTWISE] } = {},
) {
  const [program, ...first] = command;
  const child = spawn(program, [...first, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
  });
  child.stdin.on("error", () => {}).end(input);

  const exit = new Promise((resolve) => child.on("close", resolve));
  const [stdout, stderr] = await Promise.all(
    [child.stdout, child.stderr].map(async (stream) => Buffer.concat(await stream.toArray()).toString()),
  );
  return { code: await exit, stdout, stderr, json: () => JSON.parse(stdout) };
}
