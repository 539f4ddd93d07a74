import { propertyOf } from "@partwise/internal";
import * as z from "zod/mini";
import { PluginError, type PluginFailure } from "../api/plugin-error.js";
import type { PluginDescription } from "../api/plugin-info.js";

const CONTRACT_VERSION = 1;

export const REBUILD = 'Rebuild the plugin with "partwise-devkit build", or tell its author.';

const point = z.object({ id: z.string().check(z.minLength(1)), version: z.int() });
const names = z.optional(z.array(z.string().check(z.minLength(1))));
const flag = z.optional(z.boolean());

/** Strict, since a misspelt key would silently change the order. */
export const orderSchema = z.strictObject({
  stage: z.optional(z.enum(["pre", "post"])),
  before: names,
  after: names,
});

const descriptionSchema = z.object({
  contract: z.literal(CONTRACT_VERSION),
  id: z.string().check(z.regex(/^[a-z0-9][a-z0-9-]{0,213}$/)),
  description: z.optional(z.string()),
  point,
  traits: z.optional(z.unknown()),
  order: z.optional(orderSchema),
  group: z.optional(z.string().check(z.minLength(1))),
  parameters: z._default(z.record(z.string(), z.unknown()), {}),
  requires: z._default(
    z.record(z.string(), z.object({ point, count: z.enum(["one", "optional", "many"]) })),
    {},
  ),
  permissions: z._default(
    z.object({
      read: names,
      write: names,
      network: flag,
      env: names,
      childProcesses: flag,
      nativeAddons: flag,
    }),
    {},
  ),
});

/** The plugins are checked one by one, so that a bad one does not hide its neighbours. */
export const manifestSchema = z.object({
  version: z.literal(1),
  entry: z.string(),
  plugins: z.array(z.unknown()),
});

/** Checks one plugin's entry in a manifest. `owner` names it when it has no id. */
export function checkDescription(
  data: unknown,
  owner: string,
  hint: string = REBUILD,
): PluginDescription | PluginError {
  const parsed = descriptionSchema.safeParse(data);
  if (parsed.success) return { ...parsed.data, traits: parsed.data.traits };

  const id = propertyOf(data, "id");
  const failure = explain(propertyOf(data, "contract"), parsed.error.issues, owner, hint);
  return new PluginError(typeof id === "string" && id !== "" ? id : owner, "discover", failure);
}

function explain(
  contract: unknown,
  issues: readonly z.core.$ZodIssue[],
  owner: string,
  hint: string,
): PluginFailure {
  if (typeof contract === "number" && contract !== CONTRACT_VERSION) {
    return {
      code: "incompatible-contract",
      reason: `${owner} was built for contract version ${contract}, and this host runs version ${CONTRACT_VERSION}`,
      hint:
        contract > CONTRACT_VERSION
          ? "Update the application, or use an older plugin."
          : "Update the plugin.",
    };
  }

  const keys = issues.map((issue) => issue.path.join("."));
  if (keys.includes("id")) {
    return {
      code: "invalid-manifest",
      reason: `a plugin of ${owner} has no valid id`,
      hint: "Use lower-case letters, digits and hyphens.",
    };
  }

  return {
    code: "invalid-manifest",
    reason: `in ${owner}, these are missing or not valid: ${keys.map((key) => `"${key}"`).join(", ")}`,
    hint,
  };
}
