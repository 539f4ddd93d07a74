import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

const QUEUE_PROCESS = fileURLToPath(new URL("queue-process.js", import.meta.url));

export const PASSWORD = ["horse", "battery", "staple"].join("-");

/** Waits for something that another process does. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "partwise-queue-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A loopback port that nothing listens on. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = Object(server.address());
  await once(server.close(), "close");
  return port;
}

/** Starts a process that is killed when the test ends. */
function start(program, args, cwd) {
  const child = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const exit = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));

  const stop = (signal) => {
    child.kill(signal);
    return exit;
  };
  onTestFinished(async () => void (await stop("SIGKILL")));
  return { pid: child.pid, stop, output: () => output };
}

/** A Redis with a password, which logs every write to its folder. */
export async function startRedis() {
  const port = String(await freePort());
  const folder = folderWith();
  const args = ["--bind", "127.0.0.1", "--port", port, "--appendonly", "yes", "--requirepass", PASSWORD];

  async function launch() {
    const started = start("redis-server", args, folder);
    await eventually(started.output).toContain("Ready to accept");
    return started;
  }
  let server = await launch();

  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const env = { ...process.env, REDISCLI_AUTH: PASSWORD };
  const command = (...words) =>
    execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", port, ...words], { env, encoding: "utf8" }).trim();
  const startRole = (role, cwd, options) =>
    start(process.execPath, [QUEUE_PROCESS, role, JSON.stringify({ url, ...options })], cwd);

  return {
    url,
    command,
    keys: (pattern = "*") => command("keys", pattern).split("\n").filter(Boolean),
    async restart() {
      await server.stop("SIGTERM");
      server = await launch();
    },
    everythingWritten() {
      const log = join(folder, "appendonlydir");
      return readdirSync(log)
        .map((name) => readFileSync(join(log, name), "latin1"))
        .join("");
    },
    startScan: (cwd, options) => startRole("scan", cwd, options),
    async startWorker(cwd, options = {}) {
      const worker = startRole("worker", cwd, options);
      await eventually(worker.output).toContain("Waiting for scans");
      return worker;
    },
  };
}
