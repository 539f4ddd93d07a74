import { resolve } from "node:path";
import type { Host } from "@partwise/host";
import { allowList } from "../findings/allow-list.js";
import type { ScanOptions } from "../options/scan-options.js";
import { PluginRouter } from "../plugins/plugin-router.js";
import { checkLimits } from "./budget.js";
import { EventLoopYielder } from "./event-loop-yielder.js";
import type { Session } from "./input-walk.js";
import { visitPart } from "./visit-part.js";

/** Checks a scan's options and selects its plugins. The caller must dispose the session's router. */
export function openSession(host: Host, options: ScanOptions, onPause: (current: string) => void): Session {
  const { limits, signal } = options;
  signal?.throwIfAborted();
  checkLimits(limits);

  return {
    cwd: resolve(options.cwd ?? "."),
    router: new PluginRouter(host, options.use),
    yielder: new EventLoopYielder(signal, onPause),
    isAllowed: allowList(options.allow),
    limits,
    signal,
    visitPart,
  };
}
