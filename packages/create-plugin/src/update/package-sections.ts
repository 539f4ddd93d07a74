import * as z from "zod/mini";

const section = z.optional(z.record(z.string(), z.unknown()));

/** The parts of a `package.json` that an update keeps up to date. */
export const sectionsSchema = z.object({
  engines: section,
  scripts: section,
  dependencies: section,
  devDependencies: section,
  overrides: section,
  resolutions: section,
});

/** The values of those parts. */
export type Sections = z.infer<typeof sectionsSchema>;

/** Their names. */
export const SECTION_NAMES = z.keyof(sectionsSchema).options;

/** The fields of a `package.json` that an update reads. */
export const packageJsonSchema = z.looseObject({
  ...sectionsSchema.shape,
  name: z.optional(z.string()),
  description: z.optional(z.string()),
  packageManager: z.optional(z.string()),
});

/** A project's `package.json`. */
export type PackageJson = z.infer<typeof packageJsonSchema>;

/** Where a project gets a package, if it depends on it. */
export function specifierOf(sections: Sections, name: string): unknown {
  return sections.devDependencies?.[name] ?? sections.dependencies?.[name];
}
