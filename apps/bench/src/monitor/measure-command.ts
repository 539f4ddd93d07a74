import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BenchError } from "../bench-error.js";
import type { Row } from "../group.js";
import { PARTWISE } from "../locations.js";
import type { Target } from "./start-target.js";
import { DURATION, INTERVAL, percentile, SERVICES, tcpServices } from "./workload.js";

const LOOK_MS = 500;
const MEMORY_LIMIT_MB = 300;

/** One measurement of the running command. */
interface Reading {
  readonly second: number;
  readonly megabytes: number;
  readonly overviewMs: number;
  readonly healthMs: number;
}

/** Runs `partwise monitor`, and measures its memory and its overview while it works. */
export async function measureCommand(target: Target, folder: string): Promise<Row[]> {
  const plugins = tcpServices(target.ports, INTERVAL).map(({ check, ...fields }) => ({
    type: check,
    ...fields,
  }));
  writeFileSync(join(folder, "partwise.config.json"), JSON.stringify({ plugins }));

  const token = randomBytes(24).toString("hex");
  const child = spawn(process.execPath, [PARTWISE, "monitor", "--port", "0"], {
    cwd: folder,
    env: { ...process.env, PARTWISE_TOKEN: token },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");

  try {
    const [printed] = await Promise.race([once(child.stdout, "data"), closed]);
    const url = /http:[^#\s]+/.exec(String(printed))?.[0];
    if (!url || !child.pid) throw new BenchError("partwise monitor did not start.");

    return rowsOf(await watch(child.pid, url, token, target));
  } finally {
    child.kill();
    await closed;
  }
}

async function watch(pid: number, url: string, token: string, target: Target): Promise<Reading[]> {
  async function get(path: string): Promise<{ milliseconds: number; body: string }> {
    const started = performance.now();
    const response = await fetch(new URL(path, url), { headers: { authorization: `Bearer ${token}` } });
    const body = await response.text();

    if (!response.ok) throw new BenchError(`${path} answered ${response.status}: ${body}`);
    return { milliseconds: performance.now() - started, body };
  }

  const before = await target.connections();
  const started = performance.now();
  const readings: Reading[] = [];

  for (let second = 0; second < DURATION; second = (performance.now() - started) / 1000) {
    await sleep(LOOK_MS);
    const healthMs = (await get("/healthz")).milliseconds;
    const overviewMs = (await get("/api/services")).milliseconds;
    readings.push({ second, megabytes: residentMegabytes(pid), overviewMs, healthMs });
  }

  const { counts } = JSON.parse((await get("/api/services")).body);
  const runs = (await target.connections()) - before;
  if (counts.ok !== SERVICES || runs < (0.95 * SERVICES * DURATION) / INTERVAL) {
    throw new BenchError(`The monitor made ${runs} connections, and ended with ${JSON.stringify(counts)}.`);
  }
  return readings;
}

/** Of a process and its children, which are its isolated plugins. */
function residentMegabytes(pid: number): number {
  const table = execFileSync("ps", ["-A", "-o", "pid=", "-o", "ppid=", "-o", "rss="], { encoding: "utf8" });

  return table
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([own, parent]) => own === pid || parent === pid)
    .reduce((sum, [, , kibibytes = 0]) => sum + (kibibytes * 1024) / 1e6, 0);
}

function rowsOf(readings: readonly Reading[]): Row[] {
  function peak(from: number, to: number): number {
    const within = readings.filter(({ second }) => second >= from && second < to);
    return Math.max(...within.map(({ megabytes }) => megabytes));
  }

  function median(key: "overviewMs" | "healthMs"): number {
    const times = readings.map((reading) => reading[key]);
    return percentile(times, 0.5);
  }

  return [
    {
      work: "Peak memory, plugins included",
      ours: { label: "partwise monitor", value: peak(0, DURATION), unit: "MB" },
      peer: { label: "The limit", value: MEMORY_LIMIT_MB, unit: "MB" },
      target: { atMost: 1 },
    },
    {
      // The first round is left out, since it creates the instances.
      work: "Growth of that peak",
      ours: { label: "The last round", value: peak(DURATION - INTERVAL, DURATION), unit: "MB" },
      peer: { label: "The second round", value: peak(INTERVAL, 2 * INTERVAL), unit: "MB" },
      target: { atMost: 1.1 },
    },
    {
      work: "The overview, under that load",
      ours: { label: "/api/services", value: median("overviewMs"), unit: "ms" },
      peer: { label: "/healthz", value: median("healthMs"), unit: "ms" },
      target: { atMost: 10 },
    },
  ];
}
