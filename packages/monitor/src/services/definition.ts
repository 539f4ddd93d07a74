import type { ParameterIssue } from "@partwise/host";
import * as z from "zod/mini";
import type { ServiceDefinition } from "../service.js";

/** A definition that has been checked, with its defaults. This is what the database holds. */
export interface Definition extends ServiceDefinition {
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly interval: number;
  readonly retries: number;
  /** Where its secrets are, as JSON pointers, so that they stay hidden when the plugin is gone. */
  readonly secrets: readonly string[];
}

const DAY = 86_400;
const MAX_DEPTH = 32;

function isShallow(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth < MAX_DEPTH && Object.values(value).every((member) => isShallow(member, depth + 1));
}

function between(min: number, max: number): z.ZodMiniNumber {
  return z.number().check(z.minimum(min), z.maximum(max));
}

const schema = z.strictObject({
  name: z.string().check(z.trim(), z.regex(/^\P{Cc}{1,200}$/u)),
  check: z.string().check(z.minLength(1), z.maxLength(300)),
  parameters: z._default(z.record(z.string(), z.unknown()).check(z.refine((value) => isShallow(value))), {}),
  interval: z._default(between(1, DAY), 60),
  retries: z._default(z.int().check(z.minimum(0), z.maximum(100)), 2),
  retryInterval: z.optional(between(1, DAY)),
  timeout: z.optional(between(0.1, 3600)),
});

const EXPECTED: Readonly<Record<string, string>> = {
  name: "one line of 1 to 200 characters",
  check: "the id of a check plugin",
  parameters: `a set of keys and values, at most ${MAX_DEPTH} levels deep`,
  interval: "1 to 86400 seconds",
  retries: "a whole number from 0 to 100",
  retryInterval: "1 to 86400 seconds",
  timeout: "0.1 to 3600 seconds",
};

/** Checks a definition's own fields. The plugin checks the parameters. */
export function parseDefinition(given: unknown): Definition | ParameterIssue[] {
  const parsed = schema.safeParse(given);
  if (parsed.success) return { ...parsed.data, secrets: [] };

  return parsed.error.issues.flatMap((issue): ParameterIssue[] => {
    if (issue.code === "unrecognized_keys") {
      return issue.keys.map((key) => ({ path: [key], message: `"${key}" is not a field of a service` }));
    }

    const key = String(issue.path[0]);
    const expected = EXPECTED[key];
    return [
      expected
        ? { path: [key], message: `"${key}" must be ${expected}` }
        : { path: [], message: "a service must be an object" },
    ];
  });
}
