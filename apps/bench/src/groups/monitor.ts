import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Group } from "../group.js";
import { CACHE, CHECK_TCP } from "../locations.js";
import { measureCommand } from "../monitor/measure-command.js";
import { measureLateness } from "../monitor/measure-lateness.js";
import { measureThroughput } from "../monitor/measure-throughput.js";
import { startTarget } from "../monitor/start-target.js";
import { INTERVAL, SERVICES } from "../monitor/workload.js";
import { requireProgram } from "../run-command.js";

/** The monitor under a steady load, and at full speed. */
export const monitorGroup: Group = {
  name: "monitor",
  description: `${SERVICES} loopback TCP services every ${INTERVAL} s, and checks a second beside check_tcp`,

  async run() {
    requireProgram(CHECK_TCP, "On Debian or Ubuntu, install monitoring-plugins-basic.");
    requireProgram("ps", "Install procps.");

    // Not the system's temporary folder, which may be in memory and make the database look fast.
    mkdirSync(CACHE, { recursive: true });
    const folder = mkdtempSync(join(CACHE, "monitor-"));
    const target = await startTarget();

    try {
      return [
        ...(await measureCommand(target, folder)),
        await measureLateness(target, folder),
        await measureThroughput(target, folder, "inline"),
        await measureThroughput(target, folder, "process"),
      ];
    } finally {
      target.stop();
      rmSync(folder, { recursive: true, force: true });
    }
  },
};
