import type { Severity } from "@partwise/contracts";
import { severities } from "@partwise/contracts";
import * as z from "zod";

/** An expression, with how its matches are reported. */
export interface Rule {
  readonly pattern: string;
  readonly id?: string | undefined;
  readonly message?: string | undefined;
  readonly severity?: Severity | undefined;
  readonly ignoreCase?: boolean | undefined;
}

/** What the scanner is configured with. */
export interface PatternParameters {
  readonly patterns: readonly (string | Rule)[];
}

const rule = z.object({
  pattern: z.string().describe("A regular expression in RE2 syntax"),
  id: z.string().min(1).optional().describe("The rule's name in reports; pattern-N by default"),
  message: z.string().min(1).optional().describe("What a finding says"),
  severity: z.enum(severities).optional().describe("medium by default"),
  ignoreCase: z.boolean().optional().describe("Whether to match in any letter case"),
});

const entry = z
  .union([z.string(), rule], {
    // Anything but text was meant as a rule, so its faults say more than "invalid input".
    error: ({ errors }) => errors[1]?.map(({ path, message }) => [...path, message].join(": ")).join("; "),
  })
  .superRefine(async (given, context) => {
    const { findFault } = await import("./find-fault.js");
    const isText = typeof given === "string";
    const message = findFault(isText ? given : given.pattern);

    if (message) context.addIssue({ code: "custom", message, path: isText ? [] : ["pattern"] });
  });

/** The schema of {@link PatternParameters}. It compiles each expression, so a bad one stops a scan at its start. */
export const parameters: z.ZodType<PatternParameters> = z.object({
  patterns: z
    .array(entry)
    .min(1, "give at least one expression, as in --param pattern.patterns=REGEX")
    .describe("Regular expressions in RE2 syntax, or rules that hold one"),
});
