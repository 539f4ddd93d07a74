import * as z from "zod/mini";
import { buildInfo } from "../build-info.js";
import { sectionsSchema } from "./package-sections.js";
import { type Files, fingerprint } from "./project-files.js";

/** The file in which a project keeps its {@link ScaffoldRecord}. */
export const RECORD_FILE = ".create-plugin.json";

/** The format of that file. */
export const recordSchema = z.object({
  version: z.literal(1),
  /** The version of the command that wrote it. */
  createPlugin: z.string(),
  project: z.object({
    kind: z.string(),
    name: z.string(),
    description: z.string(),
    manager: z.object({ name: z.enum(["npm", "pnpm", "yarn"]), version: z.optional(z.string()) }),
  }),
  /** The fingerprint of each generated file that an update may replace. */
  files: z.record(z.string(), z.string()),
  /** Those of `files` that projects of all kinds have alike. */
  common: z.array(z.string()),
  /** The generated source and tests. An update never writes them. */
  sources: z.array(z.string()),
  packageJson: sectionsSchema,
});

/** What was generated, so that an update can tell it from the author's edits. */
export type ScaffoldRecord = z.infer<typeof recordSchema>;

/** Whether a generated file is source or a test. Settings lie at the top, or in a folder such as `.github`. */
function isSource(path: string): boolean {
  return path.includes("/") && !path.startsWith(".") && !path.startsWith("vendor/");
}

/** The record of freshly generated files. `plain` is what the same answers give for the plainest kind. */
export function recordOf(project: ScaffoldRecord["project"], generated: Files, plain: Files): ScaffoldRecord {
  const replaceable = [...generated].filter(([path]) => !isSource(path) && path !== "package.json");
  const common = replaceable.filter(
    ([path, content]) => path !== "README.md" && !path.endsWith(".tgz") && plain.get(path)?.equals(content),
  );

  return {
    version: 1,
    createPlugin: buildInfo.version,
    project,
    files: Object.fromEntries(replaceable.map(([path, content]) => [path, fingerprint(path, content)])),
    common: common.map(([path]) => path),
    sources: [...generated.keys()].filter(isSource),
    packageJson: sectionsSchema.parse(JSON.parse(String(generated.get("package.json")))),
  };
}

/** The text of a record's file. */
export function formatRecord(record: ScaffoldRecord): string {
  return `${JSON.stringify(record, null, 2)}\n`;
}
