import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

const IS_LINUX = process.platform === "linux";

/** On other systems each sample starts a program, so samples are rarer. */
const INTERVAL_MS = IS_LINUX ? 50 : 1000;

/** Calls back when a process holds more memory than the limit. A heap limit alone would miss Buffers. */
export function watchMemory(pid: number, limitMib: number, onExcess: () => void): () => void {
  const timer = setInterval(async () => {
    if ((await residentBytes(pid)) > limitMib * 1024 * 1024) onExcess();
  }, INTERVAL_MS);

  timer.unref();
  return () => clearInterval(timer);
}

/** The memory that a process holds. One that is gone holds none. */
export async function residentBytes(pid: number): Promise<number> {
  return 1024 * (await residentKib(pid).catch(() => 0));
}

async function residentKib(pid: number): Promise<number> {
  if (IS_LINUX) return treeKib(String(pid));

  const run = promisify(execFile);
  if (process.platform !== "win32")
    return Number((await run("ps", ["-o", "rss=", "-p", String(pid)])).stdout);

  // A bare name would be looked up in the working directory first.
  const tasklist = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "tasklist.exe");
  const { stdout } = await run(tasklist, ["/FI", `PID eq ${pid}`, "/FO", "CSV", "/NH"], {
    windowsHide: true,
  });
  return Number(stdout.split('","').at(-1)?.replace(/\D/g, ""));
}

/** Descendants count too: under bubblewrap, the plugin is one of them. */
function treeKib(pid: string): number {
  const own = Number(/^VmRSS:\s*(\d+)/m.exec(readProc(`${pid}/status`))?.[1] ?? 0);
  const children = readProc(`${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
  return [...children].reduce((sum, child) => sum + treeKib(child), own);
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "latin1");
  } catch {
    return "";
  }
}
