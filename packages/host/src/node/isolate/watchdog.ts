import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { runAsNode } from "./plugin-command.js";

const SHELL = "/bin/sh";
const IN_SHELL = 'read -r _; kill -s KILL -- "-$0"';
const IN_NODE = 'process.stdin.resume().on("close", () => process.kill(-process.argv[1], "SIGKILL"))';

/**
 * Makes sure that a process group dies with this process, even if this one is killed and that one is spinning.
 * A tiny third process waits on a pipe, which only our end can close. On Windows, Node's job object does this.
 */
export function startWatchdog(group: number): () => void {
  if (process.platform === "win32") return () => {};

  const [file, ...args] = existsSync(SHELL) ? [SHELL, "-c", IN_SHELL] : [process.execPath, "-e", IN_NODE];
  const watchdog = spawn(file, [...args, String(group)], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
    env: runAsNode(),
  });

  // Without its watchdog, a plugin that is not spinning still ends when its channel closes.
  watchdog.on("error", () => {});
  watchdog.unref();
  return () => watchdog.kill("SIGKILL");
}
