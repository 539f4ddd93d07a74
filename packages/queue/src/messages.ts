import { type Report, severities } from "@partwise/contracts";
import type { FileInput } from "@partwise/scan";
import * as z from "zod/mini";

/** The most files in one batch. */
export const MAX_BATCH_FILES = 2048;

const texts = z.array(z.string());
const count = z.int().check(z.minimum(0));

/** What all the batches of one scan have in common. It names plugins, but never says where one is. */
export const planSchema = z.strictObject({
  version: z.literal(1),
  cwd: z.string(),
  use: texts,
  plugins: z.array(z.strictObject({ id: z.string(), version: z.string(), parameters: z.string() })),
  allow: z.array(
    z.strictObject({ rules: z.optional(texts), paths: z.optional(texts), values: z.optional(texts) }),
  ),
  limits: z.strictObject({
    depth: z.optional(z.number()),
    members: z.optional(z.number()),
    expandedBytes: z.optional(z.number()),
  }),
});

/** A checked plan. */
export type Plan = z.infer<typeof planSchema>;

const location = z.union([z.string(), z.pipe(z.array(count.check(z.maximum(255))), z.transform(toBytes))]);

/** A job's data: a name and a location for each file. */
export const batchSchema = z.strictObject({
  version: z.literal(1),
  files: z
    .array(
      z.pipe(
        z.tuple([z.string(), location]),
        z.transform(([name, location]) => ({ name, location })),
      ),
    )
    .check(z.maxLength(MAX_BATCH_FILES)),
});

/** Makes a job's data. */
export function encodeBatch(files: readonly FileInput[]): z.input<typeof batchSchema> {
  return {
    version: 1,
    files: files.map(({ name, location }) => [name, typeof location === "string" ? location : [...location]]),
  };
}

const reportSchema = z.object({
  version: z.literal(1),
  findings: z.array(
    z.object({
      plugin: z.string(),
      rule: z.string(),
      severity: z.enum(severities),
      confidence: z.optional(z.enum(["low", "medium", "high"])),
      message: z.string(),
      path: texts,
      line: z.optional(count),
      column: z.optional(count),
      landmark: z.optional(z.string()),
      encodedAt: z.optional(z.object({ index: count, line: count, column: count })),
      excerpt: z.optional(z.string()),
      fingerprint: z.string(),
    }),
  ),
  problems: z.array(
    z.object({ code: z.string(), path: texts, plugin: z.optional(z.string()), message: z.string() }),
  ),
  summary: z.object({
    inputs: count,
    parts: count,
    bytes: count,
    ignored: count,
    suppressed: z.optional(count),
  }),
});

/** A batch's report. It is checked but not rebuilt, so that its keys stay in the order of a local scan. */
export const resultSchema = z.custom<Report>((value) => reportSchema.safeParse(value).success);

/** Reads JSON from Redis. Returns `undefined` if it does not have the schema's shape. */
export function decode<Value>(schema: z.ZodMiniType<Value>, text: string): Value | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function toBytes(values: number[]): Uint8Array {
  return Buffer.from(values);
}
