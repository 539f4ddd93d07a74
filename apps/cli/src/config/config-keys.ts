import { severities } from "@partwise/contracts";
import * as z from "zod/mini";

const count = z.optional(z.int().check(z.gt(0)));

const texts = z.optional(z.array(z.string().check(z.minLength(1))).check(z.minLength(1)));

const allowEntry = z
  .strictObject({ rules: texts, paths: texts, values: texts, reason: z.optional(z.string()) })
  .check(
    z.refine(
      ({ rules, paths, values }) => Boolean(rules ?? paths ?? values),
      'needs "rules", "paths" or "values"',
    ),
  );

const scan = z.strictObject({
  use: z.optional(z.array(z.string()).check(z.minLength(1))).check(z.describe("The scanners to run.")),
  failOn: z.optional(z.enum([...severities, "none"])).check(z.describe("Exit with 1 from this severity up.")),
  ignore: z.optional(z.boolean()).check(z.describe("Whether to honour .gitignore and .partwiseignore.")),
  allow: z
    .optional(z.array(allowEntry))
    .check(z.describe("Findings to leave out. One must fit every list of an entry.")),
  limits: z
    .optional(z.strictObject({ depth: count, members: count, expandedBytes: count }))
    .check(z.describe("Bounds on what one input may unfold to.")),
});

const seconds = z.optional(z.number().check(z.minimum(1), z.maximum(86_400)));

const text = z.string().check(z.minLength(1));

const hostName = z
  .string()
  .check(z.regex(/^[^\s/\\@?#*]+$/, "must be a host name, with no scheme or wildcard"));

const monitor = z.strictObject({
  host: z.optional(text).check(z.describe("The address to listen on.")),
  port: z.optional(z.int().check(z.minimum(0), z.maximum(65_535))).check(z.describe("0 picks a free one.")),
  data: z.optional(text).check(z.describe("The folder of the database, the token and added plugins.")),
  allowedHosts: z.optional(z.array(hostName)).check(z.describe("Further names that the console answers to.")),
  programFolders: z
    .optional(z.array(text))
    .check(z.describe("The folders whose programs a service from the console may run.")),
  concurrency: count.check(z.describe("The most checks that run at once.")),
  retentionDays: z.optional(z.number().check(z.gt(0))).check(z.describe("How long history is kept.")),
});

/** What the command adds to the config model. Checks, conversion and the JSON Schema all follow from this. */
export const CONFIG_KEYS = {
  sections: { scan: z.optional(scan), monitor: z.optional(monitor) },
  instanceKeys: {
    interval: seconds.check(z.describe("Seconds between the runs of a check.")),
    retries: z
      .optional(z.int().check(z.minimum(0), z.maximum(100)))
      .check(z.describe("Further failed runs before a problem is confirmed.")),
    retryInterval: seconds.check(z.describe("Seconds before each retry.")),
  },
};
