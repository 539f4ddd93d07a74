import { compositeScannerPoint, extractorPoint, scannerPoint } from "@partwise/contracts";
import type { PoolOptions } from "@partwise/scan";
import { type HostFlags, isBuiltIn } from "../host/host-options.js";
import type { HostContext } from "../host/with-host.js";
import { SCAN_PROCESS_VARIABLE } from "./scan-process-variable.js";

/** A pool whose processes are this same command, started with the same plugins. */
export function scanPool({ host, config }: HostContext, flags: HostFlags, jobs?: number): PoolOptions {
  const { plugin, param, isolation, timeout = config?.timeout } = flags;
  const hostFlags: HostFlags = { plugin, param, isolation, timeout: flags.timeout, config: flags.config };

  const plugins = [scannerPoint, compositeScannerPoint, extractorPoint].flatMap((point) =>
    host.list<unknown>(point),
  );
  const [, script = ""] = process.argv;
  const isExecutable = process.getBuiltinModule("node:sea").isSea();

  return {
    jobs,
    timeout: timeout && timeout * 1000,
    keepsMainFree: plugins.some((one) => one.isolation === "inline" && !isBuiltIn(one)),
    command: {
      file: process.execPath,
      args: isExecutable ? [] : [script],
      env: { [SCAN_PROCESS_VARIABLE]: JSON.stringify(hostFlags) },
    },
  };
}
