import { on } from "node:events";
import type { Host } from "@partwise/host";
import { Tally } from "../report/report-builder.js";
import type { Session } from "../walk/input-walk.js";
import { openSession } from "../walk/open-session.js";
import { BatchServer } from "./batch-server.js";
import { type Answer, HEARTBEAT_MS, type Order } from "./messages.js";

/** Makes this process one of a scan's pool: the program that `pool.command` names calls this with its host. */
export async function serveScan(host: Host): Promise<void> {
  if (!process.send)
    throw new Error("serveScan must run in a process that a scan started with `pool.command`");
  // The scan ended while this process was starting, so no "disconnect" is left to wait for.
  if (!process.connected) return;

  const answer = (message: Answer): Promise<unknown> =>
    new Promise((resolve) => process.send?.(message, resolve));
  const heartbeat = setInterval(() => answer({ type: "alive" }), HEARTBEAT_MS);
  let session: Session | undefined;
  let server: BatchServer | undefined;

  try {
    for await (const [message] of on(process, "message", { close: ["disconnect"] })) {
      const order: Order = message;

      if (order.type === "start") {
        session = openSession(host, order.options, () => {});
        server = new BatchServer(session);
        void answer({ type: "ready" });
      } else if (order.type === "batch" && server) {
        void answer(await server.run(order.tasks));
      } else {
        const tally = new Tally();
        tally.addProblems((await session?.lineup.dispose()) ?? []);
        await answer({ type: "done", report: tally.report(), returned: [] });
        return;
      }
    }
  } catch (error) {
    await answer({ type: "refused", message: String(Object(error).message), code: Object(error).code });
  } finally {
    clearInterval(heartbeat);
  }
}
