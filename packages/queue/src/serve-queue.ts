import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import type { QueueEngine, ServeQueueOptions } from "./queue-options.js";
import { addressOf, connect } from "./redis/connect.js";
import { ScanStore } from "./redis/scan-store.js";
import { BatchRunner } from "./work/batch-runner.js";
import { joinScan, type ScanSubscription, type WorkerContext } from "./work/join-scan.js";

const POLL_MS = 250;

/** Serves every scan whose plugins match this machine's, until the signal aborts. It reconnects if Redis is lost. */
export async function serveQueue(engine: QueueEngine, options: ServeQueueOptions): Promise<void> {
  const { url, roots, signal, log = () => {} } = options;
  const context = { engine, runner: new BatchRunner(engine, roots), log };
  const redis = await connect(url, log);
  const joined = new Map<string, ScanSubscription>();
  log(`Waiting for scans at ${addressOf(redis)}, to read under ${roots.join(", ")}.`);

  async function poll(): Promise<void> {
    let lastFailure: string | undefined;

    while (!signal.aborted) {
      const failure = await syncSubscriptions(redis, joined, context).then(
        () => undefined,
        (error) => `Redis refused a command: ${Object(error).message}`,
      );
      if (failure && failure !== lastFailure && !signal.aborted) log(failure);
      lastFailure = failure;
      await sleep(POLL_MS);
    }
  }

  try {
    // While Redis is down, `poll` is blocked and cannot see the signal.
    await Promise.race([poll(), once(signal, "abort")]);
    const isConnected = redis.status === "ready";
    await Promise.all([...joined.values()].map((scan) => (isConnected ? scan.finish() : scan.abandon())));
  } finally {
    redis.disconnect();
  }
}

/** Joins new scans, leaves those that ended, and removes the jobs that nobody waits for. */
async function syncSubscriptions(
  redis: Redis,
  joined: Map<string, ScanSubscription>,
  context: WorkerContext,
): Promise<void> {
  for (const id of new Set([...(await ScanStore.ids(redis)), ...joined.keys()])) {
    const store = new ScanStore(redis, id);
    const plan = await store.plan();

    if (plan === null) {
      await joined.get(id)?.abandon();
      joined.delete(id);
      await store.dropQueue();
    } else {
      const subscription = joined.get(id) ?? joinScan(store, plan, context);
      joined.set(id, subscription);
      await subscription.reportStatus();
    }
  }
}
