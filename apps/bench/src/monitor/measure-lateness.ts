import { setTimeout as sleep } from "node:timers/promises";
import { BenchError } from "../bench-error.js";
import type { Row } from "../group.js";
import type { Target } from "./start-target.js";
import { withMonitor } from "./with-monitor.js";
import { DURATION, INTERVAL, percentile, SERVICES, tcpServices } from "./workload.js";

const LIMIT_MS = 1000;

/** How late checks start, the first round included. The command does not report this, so the library is used. */
export async function measureLateness({ ports }: Target, folder: string): Promise<Row> {
  const delays: number[] = [];

  await withMonitor({ services: tcpServices(ports, INTERVAL), folder, isolation: "inline" }, (monitor) => {
    monitor.subscribe((event) => {
      if (event.type === "started") delays.push(event.lateBy);
    });
    return sleep(DURATION * 1000);
  });

  // A dropped run would not show up in the lateness figures.
  const due = (SERVICES * DURATION) / INTERVAL;
  if (delays.length < 0.99 * due) throw new BenchError(`Only ${delays.length} of ${due} runs started.`);

  return {
    work: "Lateness of starts, 99th percentile",
    ours: { label: "Monitor, inline", value: percentile(delays, 0.99), unit: "ms" },
    peer: { label: "The limit", value: LIMIT_MS, unit: "ms" },
    target: { atMost: 1 },
  };
}
