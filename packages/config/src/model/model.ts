import * as z from "zod/mini";
import type { ConfigOptions } from "../config.js";

/** Node's timers hold no more than 2³¹ milliseconds. */
const MAX_SECONDS = 2_000_000;

const text = z.string().check(z.minLength(1));

function optional<Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): z.ZodMiniOptional<Schema> {
  return z.optional(schema).check(z.describe(description));
}

/** The keys that limit all plugins, or one. */
export const limitKeys = {
  isolation: optional(z.enum(["inline", "process", "sandbox"]), "Where plugin code runs."),
  timeout: optional(z.number().check(z.gt(0), z.lte(MAX_SECONDS)), "Seconds for one load or call."),
  memoryLimit: optional(z.int().check(z.gt(0)), "Mebibytes for an isolated plugin's process."),
};

/** One item of `sources`. */
export const sourceSchema = z.union(
  [
    text,
    z.strictObject({
      folder: text,
      plainFiles: optional(z.boolean(), "Whether its .js, .mjs and .cjs files are plugins too."),
    }),
    z.strictObject({ file: text }),
  ],
  {
    error:
      'give a package\'s path or name, one "file", or one "folder" with an optional "plainFiles" of true or false',
  },
);

const permissionPath = text.check(
  z.regex(/^[^*]*$/, 'it has a "*", and grants take no patterns. Name the folder, or each file'),
);

const grants = z.strictObject({
  read: optional(z.array(permissionPath), "Files and folders that it may read."),
  write: optional(z.array(permissionPath), "Files and folders that it may read and write."),
  network: optional(z.boolean(), "Whether it may open connections."),
  env: optional(z.array(text), "The environment variables that it may read."),
  childProcesses: optional(z.boolean(), "Whether it may start programs."),
  nativeAddons: optional(z.boolean(), "Whether it may load native addons."),
});

/** The keys of an instance in every application. */
export const instanceKeys = {
  type: text.check(z.describe("The plugin's id, or id@range.")),
  name: optional(text, "Tells this instance from others."),
  package: optional(text, "The path or name of the plugin's package."),
  parameters: optional(z.record(z.string(), z.unknown()), "The plugin's own parameters."),
  grants: optional(grants, "The most that it may have of the permissions it asks for."),
  ...limitKeys,
};

/** The schema of a whole file, with an application's additions. */
export function modelOf(options: ConfigOptions): z.ZodMiniObject {
  const instance = z.strictObject({ ...options.instanceKeys, ...instanceKeys });
  return z.strictObject({
    ...options.sections,
    $schema: optional(z.string(), "The JSON Schema, for editors."),
    version: optional(z.literal(1), "The format version."),
    ...limitKeys,
    sources: optional(z.array(sourceSchema), "Plugin packages, plain files, and folders of them."),
    grants: optional(
      z.record(z.string(), grants),
      "By plugin id, the most that it may have of what it asks for.",
    ),
    plugins: optional(z.array(instance), "The plugin instances."),
  });
}
