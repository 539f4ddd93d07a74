import { buildInfo } from "../build-info.js";
import { type PackageJson, SECTION_NAMES, type Sections, specifierOf } from "./package-sections.js";

/** The outcome of {@link mergePackageJson}. */
interface Merge {
  readonly merged: PackageJson;
  /** `merged` as it would be if the author's edits gave way too. */
  readonly suggested: PackageJson;
  /** What to record as generated. */
  readonly recorded: Sections;
}

type SectionName = keyof Sections;

/** Takes each key from `wanted` unless the author changed it since it was `generated`. */
export function mergePackageJson(current: PackageJson, generated: Sections, wanted: Sections): Merge {
  const merged = structuredClone(current);
  const suggested = structuredClone(current);
  const recorded = structuredClone(generated);

  for (const section of SECTION_NAMES) {
    for (const key of Object.keys({ ...generated[section], ...wanted[section] })) {
      const [now, before, after] = [current, generated, wanted].map((sections) => sections[section]?.[key]);
      if (isSame(before, after) || (after === undefined && !isSdkOverride(section, key))) continue;

      const isMoved =
        now === undefined && /dependencies$/i.test(section) && specifierOf(current, key) !== undefined;
      if (isMoved) continue;

      if (isSame(now, after)) set([recorded], section, key, after);
      else set(isSame(now, before) ? [merged, suggested, recorded] : [suggested], section, key, after);
    }
  }
  return { merged, suggested, recorded };
}

/** For a project whose own templates are not known: the versions of what it has, and no script or new library. */
export function versionsOnly(generated: Sections, plain: Sections): Sections {
  const versions = { ...buildInfo.tools, ...plain.devDependencies };
  const refresh = (section: Sections[SectionName] = {}): Sections[SectionName] =>
    Object.fromEntries(Object.keys(section).map((name) => [name, versions[name]]));

  const { engines, overrides, resolutions } = plain;
  const { dependencies, devDependencies } = generated;
  return {
    engines,
    dependencies: refresh(dependencies),
    devDependencies: refresh(devDependencies),
    overrides,
    resolutions,
  };
}

/** Nothing else is ever removed, since the author's code may use it. */
function isSdkOverride(section: SectionName, key: string): boolean {
  return (section === "overrides" || section === "resolutions") && key in buildInfo.sdk;
}

/** npm writes `file:./vendor` as `file:vendor`. */
function isSame(one: unknown, other: unknown): boolean {
  const plain = (value: unknown): unknown =>
    typeof value === "string" ? value.replace(/^file:\.\//, "file:") : value;
  return plain(one) === plain(other);
}

function set(targets: readonly Sections[], section: SectionName, key: string, value: unknown): void {
  for (const target of targets) {
    const entries = Object.entries({ ...target[section], [key]: value }).filter(
      ([, one]) => one !== undefined,
    );
    target[section] = entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }
}
