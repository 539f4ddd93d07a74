import { on } from "node:events";
import type { Host } from "@partwise/host";
import { ReportBuilder } from "../report/report-builder.js";
import type { Session } from "../walk/input-walk.js";
import { openSession } from "../walk/open-session.js";
import { BatchServer } from "./batch-server.js";
import { HEARTBEAT_MS, type PoolRequest, type PoolResponse } from "./messages.js";

/** Runs this process as a member of a scan's pool. Call it from the program that `pool.command` starts. */
export async function serveScan(host: Host): Promise<void> {
  if (!process.send)
    throw new Error("serveScan must run in a process that a scan started with `pool.command`");
  // The scan ended while this process was starting, so no "disconnect" is left to wait for.
  if (!process.connected) return;

  const respond = (message: PoolResponse): Promise<unknown> =>
    new Promise((resolve) => process.send?.(message, resolve));
  const heartbeat = setInterval(() => respond({ type: "alive" }), HEARTBEAT_MS);
  let session: Session | undefined;
  let server: BatchServer | undefined;

  try {
    for await (const [message] of on(process, "message", { close: ["disconnect"] })) {
      const request: PoolRequest = message;

      if (request.type === "start") {
        session = openSession(host, request.options, () => {});
        server = new BatchServer(session);
        void respond({ type: "ready" });
      } else if (request.type === "batch" && server) {
        void respond(await server.run(request.tasks));
      } else {
        const builder = new ReportBuilder();
        builder.addProblems((await session?.router.dispose()) ?? []);
        await respond({ type: "done", report: builder.report(), returned: [] });
        return;
      }
    }
  } catch (error) {
    await respond({ type: "refused", message: String(Object(error).message), code: Object(error).code });
  } finally {
    clearInterval(heartbeat);
  }
}
