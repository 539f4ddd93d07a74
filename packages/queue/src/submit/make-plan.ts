import { hash } from "node:crypto";
import { resolve } from "node:path";
import type { Plan } from "../messages.js";
import { pluginProfile } from "../plugin-profile.js";
import { QueueError } from "../queue-error.js";
import type { QueueEngine, ScanOnQueueOptions } from "../queue-options.js";
import { itemsWithSecrets } from "./items-with-secrets.js";

/** Describes a scan for workers, with no secret in it. */
export async function makePlan(engine: QueueEngine, options: ScanOnQueueOptions): Promise<Plan> {
  const { use, allow = [], limits = {} } = options;
  const cwd = resolve(options.cwd ?? ".");

  const names = [cwd, ...allow.flatMap(({ paths = [] }) => paths)];
  const withSecrets = await itemsWithSecrets(engine, names, String);
  if (withSecrets.size > 0) {
    throw new QueueError(
      "invalid-queue-request",
      `"${engine.maskWith}" cannot rule out a secret in the working directory's name or an allowed path, and both would go to Redis. Rename it, or scan without the queue.`,
    );
  }

  return {
    version: 1,
    cwd,
    use: [...use],
    plugins: pluginProfile(engine, use),
    allow: allow.map(({ rules, paths, values }) => ({
      rules: rules && [...rules],
      paths: paths && [...paths],
      values: values?.map((value) =>
        /^sha256:[\da-f]{64}$/.test(value) ? value : `sha256:${hash("sha256", value)}`,
      ),
    })),
    limits,
  };
}
