import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished } from "vitest";
import { folderWith, PARTWISE } from "./run-partwise.js";

export const PASSWORD = ["horse", "battery", "staple"].join("-");

/** Waits for something that another process does. */
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });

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
  return { stop, output: () => output };
}

/** A Redis with a password. */
export async function startRedis() {
  const port = String(await freePort());
  const args = ["--bind", "127.0.0.1", "--port", port, "--requirepass", PASSWORD];

  await eventually(start("redis-server", args, folderWith()).output).toContain("Ready to accept");
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;

  return {
    url,
    async startWorker(cwd, flags = []) {
      const worker = start(
        process.execPath,
        [PARTWISE, "worker", "--queue", url, "--jobs", "1", ...flags],
        cwd,
      );
      await eventually(worker.output).toContain("Waiting for scans");
      return worker;
    },
  };
}
