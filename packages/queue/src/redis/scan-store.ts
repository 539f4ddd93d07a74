import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import type { ChainableCommander, Redis } from "ioredis";
import type { Plan } from "../messages.js";

/** Every key starts with this. */
export const PREFIX = "partwise";

const SCANS = `${PREFIX}:scans`;

/** A scan or a worker that has not reported for this long counts as gone. */
const SCAN_TTL_SECONDS = 10;
const WORKER_TTL_SECONDS = 5;

/** How long an interrupted scan can be resumed. */
const RESULT_TTL_SECONDS = 24 * 60 * 60;

const DROP_MS = 5000;

/** What one scan keeps in Redis. Each scan has its own BullMQ queue, which only workers with matching plugins join. */
export class ScanStore {
  readonly redis: Redis;
  readonly id: string;

  constructor(redis: Redis, id: string) {
    this.redis = redis;
    this.id = id;
  }

  /** The scans that are running, or were abandoned and still have a queue. */
  static async ids(redis: Redis): Promise<string[]> {
    const ids = await redis.smembers(SCANS);
    return ids.filter((id) => /^[\da-f]{32}$/.test(id));
  }

  /** Tells workers that the scan is still wanted. It also restores the keys after a restart of Redis. */
  async announce(plan: Plan): Promise<void> {
    await run(
      this.redis
        .multi()
        .set(this.#key("plan"), JSON.stringify(plan), "EX", SCAN_TTL_SECONDS)
        .sadd(SCANS, this.id)
        .expire(this.#key("results"), RESULT_TTL_SECONDS),
    );
  }

  /** The scan's plan as JSON, or `null` once the scan has ended or been abandoned. */
  plan(): Promise<string | null> {
    return this.redis.get(this.#key("plan"));
  }

  /** Records a worker's name if it serves the scan, or its reason if it refuses. */
  async reportStatus(kind: "workers" | "refusals", text: string): Promise<void> {
    const key = this.#key(kind);
    await run(
      this.redis
        .multi()
        .zadd(key, await this.#now(), text)
        .expire(key, WORKER_TTL_SECONDS),
    );
  }

  /** The names or refusals that workers reported recently. */
  async recentStatuses(kind: "workers" | "refusals"): Promise<string[]> {
    return this.redis.zrangebyscore(this.#key(kind), (await this.#now()) - WORKER_TTL_SECONDS, "+inf");
  }

  /** A batch that is scanned twice overwrites its own result, so nothing is counted twice. */
  async saveResult(batch: string, result: string): Promise<void> {
    const key = this.#key("results");
    await run(this.redis.multi().hset(key, batch, result).expire(key, RESULT_TTL_SECONDS));
  }

  results(batches: readonly string[]): Promise<(string | null)[]> {
    return this.redis.hmget(this.#key("results"), ...batches);
  }

  async dropResult(batch: string): Promise<void> {
    await this.redis.hdel(this.#key("results"), batch);
  }

  openQueue(): Queue {
    // The connection logs its own errors.
    return new Queue(this.id, { connection: this.redis, prefix: PREFIX }).on("error", () => {});
  }

  /** Removes the jobs, and keeps the results for a resumed scan. */
  async dropQueue(): Promise<void> {
    const queue = this.openQueue();
    try {
      await queue.obliterate({ force: true });
      await this.redis.srem(SCANS, this.id);
    } finally {
      await queue.close();
    }
  }

  /** Removes a finished scan's keys. A failure is ignored, because keys expire and workers remove the queue. */
  async drop(): Promise<void> {
    const keys = ["plan", "results", "workers", "refusals"].map((name) => this.#key(name));
    const dropped = this.redis.del(keys).then(() => this.dropQueue());
    await Promise.race([dropped.catch(() => {}), sleep(DROP_MS, undefined, { ref: false })]);
  }

  #key(name: string): string {
    return `${PREFIX}:scan:${this.id}:${name}`;
  }

  /** Redis's clock, since those of the machines may disagree. */
  async #now(): Promise<number> {
    const [seconds] = await this.redis.time();
    return Number(seconds);
  }
}

async function run(transaction: ChainableCommander): Promise<void> {
  for (const [error] of (await transaction.exec()) ?? []) if (error) throw error;
}
