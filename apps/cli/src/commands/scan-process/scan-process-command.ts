import { serveScan } from "@partwise/scan";
import { withHost } from "../../host/with-host.js";

/** Runs as a child process in a scan's pool. The main process has checked the flags, and given the warnings. */
export function scanProcessCommand(flags: string): Promise<void> {
  return withHost(JSON.parse(flags), ({ host }) => serveScan(host), { validate: false, warn: false });
}
