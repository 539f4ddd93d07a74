import type { CompositeMatch, ExtractorTraits, Member, ScannerTraits, Unread } from "@partwise/contracts";
import { severities } from "@partwise/contracts";
import * as z from "zod/mini";

/** The traits of any plugin that takes parts. */
export type Traits = ScannerTraits & ExtractorTraits;

const count = z.int().check(z.minimum(0));
const strings = z.array(z.string().check(z.minLength(1)));
const unit = z.optional(z.enum(["utf16", "utf8"]));

const signature = z.object({
  magic: z.string().check(z.minLength(1)),
  offset: z.optional(count),
  contains: z.optional(strings),
  ignoreCase: z.optional(z.boolean()),
});

const traits = z.object({
  accepts: strings,
  formats: z.optional(
    z.array(
      z.object({
        mediaType: z.string(),
        signatures: z.optional(z.array(signature)),
        extensions: z.optional(strings),
      }),
    ),
  ),
  whole: z.optional(z.boolean()),
  sequential: z.optional(z.boolean()),
  role: z.optional(z.enum(["container", "decoder", "fallback"])),
});

const match = z.object({
  rule: z.string().check(z.minLength(1), z.maxLength(200)),
  message: z.string(),
  severity: z.optional(z.enum(severities)),
  confidence: z.optional(z.enum(["low", "medium", "high"])),
  start: z.optional(count),
  end: z.optional(count),
  unit,
  reveal: z.optional(z.custom<number>((value) => typeof value === "number" && value >= 0)),
  path: z.optional(z.array(z.string())),
});

const member = z.object({
  name: z.string(),
  content: z.custom<Member["content"]>(
    (value) =>
      typeof value === "string" || value instanceof Uint8Array || Symbol.asyncIterator in Object(value),
  ),
  size: z.optional(z.number()),
  mediaType: z.optional(z.string()),
  landmarks: z.optional(z.array(z.object({ start: count, name: z.string() }))),
  source: z.optional(z.object({ start: count, end: count, unit })),
});

const unread = z.object({
  name: z.optional(z.string()),
  problem: z.enum(["corrupt", "encrypted", "unsupported", "limit"]),
  message: z.string(),
});

/** Checks the traits that a manifest declares. */
export function checkTraits(value: unknown): Traits {
  return check(traits, value, "its traits");
}

/** Checks what a scanner yielded. */
export function checkMatch(value: unknown): CompositeMatch {
  return check(match, value, "the match that it yielded");
}

/** Checks what an extractor yielded. */
export function checkMember(value: unknown): Member | Unread {
  const what = "the member that it yielded";
  return "problem" in Object(value) ? check(unread, value, what) : check(member, value, what);
}

function check<Shape>(schema: z.ZodMiniType<Shape>, value: unknown, what: string): Shape {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;

  const key = parsed.error.issues[0]?.path.join(".");
  throw new TypeError(key ? `"${key}" is missing or not valid in ${what}` : `${what} must be an object`);
}
