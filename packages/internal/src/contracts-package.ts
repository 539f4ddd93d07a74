import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import * as z from "zod/mini";
import { isInside } from "./is-inside.js";
import { readJson } from "./read-json.js";
import { messageOf } from "./unknown-values.js";

const packageSchema = z.object({
  partwiseContracts: z.optional(
    z.object(
      {
        examples: z.optional(z.string("must be the path of a JSON file")),
        templates: z.optional(
          z.record(z.string(), z.string("must be a folder's path"), "must give a folder for each export"),
        ),
        addCommand: z.optional(z.string("must be text")),
      },
      "must be an object",
    ),
  ),
});

const exampleSchema = z.strictObject(
  {
    method: z.string("must be a method's name"),
    arguments: z._default(z.array(z.unknown(), "must be a list"), []),
    result: z.optional(z.unknown()),
    optional: z.optional(z.boolean("must be true or false")),
  },
  'must be an object with only "method", "arguments", "result" and "optional"',
);

const examplesSchema = z.record(
  z.string().check(z.regex(/.@\d+$/)),
  z.array(exampleSchema, "must be a list of examples"),
  'must name each point as "ID@VERSION"',
);

/** What an application's contracts package offers to plugin authors, under `partwiseContracts` in its `package.json`. */
export type ContractsField = NonNullable<z.output<typeof packageSchema>["partwiseContracts"]>;

/** A call that every plugin of a point should be able to answer. */
export type Example = z.output<typeof exampleSchema>;

/** Examples by `ID@VERSION` of their point. */
export type ExamplesByPoint = z.output<typeof examplesSchema>;

/** Reads `partwiseContracts` of the package in a folder. Throws if it is malformed. */
export function readContractsField(directory: string): ContractsField {
  return readAs(packageSchema, join(directory, "package.json"), "package.json").partwiseContracts ?? {};
}

/** Reads a file of examples, which errors call `label`. Throws if it is malformed. */
export function readExamples(file: string, label: string): ExamplesByPoint {
  return readAs(examplesSchema, file, label);
}

/** The examples that the package in a folder publishes. Throws if they are malformed. */
export function readPublishedExamples(directory: string): ExamplesByPoint {
  const { examples } = readContractsField(directory);
  return examples === undefined ? {} : readExamples(pathInPackage(directory, examples), examples);
}

/** Resolves a path from `partwiseContracts`. Throws if it is absent, or leads out of the package. */
export function pathInPackage(directory: string, path: string): string {
  const target = resolve(directory, path);
  if (existsSync(target) && isInside(realpathSync(directory), realpathSync(target))) return target;

  throw new Error(`"partwiseContracts" names ${path}, which is not in the package`);
}

function readAs<Output>(schema: z.ZodMiniType<Output>, file: string, label: string): Output {
  let json: unknown;
  try {
    json = readJson(file);
  } catch (error) {
    throw new Error(`${label} cannot be read as JSON (${messageOf(error)})`);
  }

  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;

  const issues = parsed.error.issues.map(({ path, message }) => `${path.join(".") || "it"} ${message}`);
  throw new Error(`in ${label}, ${issues.join("; ")}`);
}
