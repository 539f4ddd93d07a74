import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import { promisify } from "node:util";
import type { Isolation } from "@partwise/host";
import { compare, type Sample } from "../compare.js";
import type { Figure, Row } from "../group.js";
import { CHECK_TCP } from "../locations.js";
import type { Target } from "./start-target.js";
import { withMonitor } from "./with-monitor.js";
import { LOOPBACK, SERVICES, tcpServices } from "./workload.js";

const SPAWNS = 1000;
const DAY = 86_400;

/** Checks per second at full speed. Ours are also written to the database; the peer's are only read. */
export function measureThroughput({ ports }: Target, folder: string, isolation: Isolation): Promise<Row> {
  return withMonitor({ services: tcpServices(ports, DAY), folder, isolation }, async (monitor) => {
    const ids = monitor.list().map(({ id }) => id);

    async function runAll(): Promise<void> {
      await Promise.all(ids.map((id) => monitor.run(id)));
      // Reading a history writes the results that are still waiting.
      monitor.history(ids[0] ?? "", 0);
    }

    const { ours, peer } = await compare(
      { label: `Monitor, ${isolation}`, run: () => timed(runAll) },
      { label: "check_tcp, by xargs", run: () => timed(() => spawnAll(ports)) },
    );
    return {
      work: "TCP checks",
      ours: rate(ours, SERVICES),
      peer: rate(peer, SPAWNS),
      target: { atLeast: 10 },
    };
  });
}

/** A large process is slow to fork, which would be unfair to the peer, so the small `xargs` spawns. */
async function spawnAll(ports: readonly number[]): Promise<void> {
  const args = ["-n", "1", "-P", String(2 * availableParallelism()), CHECK_TCP, "-H", LOOPBACK, "-p"];
  const done = promisify(execFile)("xargs", args);

  done.child.stdin?.end(Array.from({ length: SPAWNS }, (_, index) => ports[index % ports.length]).join("\n"));
  await done;
}

async function timed(work: () => Promise<void>): Promise<Sample> {
  const started = performance.now();
  await work();
  return { seconds: (performance.now() - started) / 1000 };
}

function rate({ label, value }: Figure, count: number): Figure {
  return { label, value: count / value, unit: "checks/s" };
}
