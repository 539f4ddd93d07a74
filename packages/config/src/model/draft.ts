import type { Permissions } from "@partwise/contracts";
import type { PackageSource } from "@partwise/host";
import { parseSelector } from "@partwise/internal";
import { suggest } from "@partwise/internal/suggest";
import * as z from "zod/mini";
import type { ConfigInstance, ConfigLimits } from "../config.js";
import { dataOf, type Group, memberOf, type Path, type Tree } from "../tree.js";
import { instanceKeys, limitKeys, sourceSchema } from "./model.js";
import { resolveGrants, resolvePackage, resolvePath } from "./resolve-paths.js";

/** An instance, and where it was written. */
export interface DraftInstance {
  readonly instance: ConfigInstance;
  readonly tree: Tree;
  readonly path: Path;
}

/** A source, and where it was written. */
export interface DraftSource {
  readonly source: PackageSource;
  /** What should be at `location`, as a message names it. */
  readonly kind: "plugin package" | "plugin file" | "folder";
  readonly location: string;
  readonly line: number | undefined;
  readonly path: Path;
}

/** An entry of the top-level grants, and where it was written. */
export interface DraftGrant {
  readonly id: string;
  readonly permissions: Permissions;
  readonly line: number | undefined;
}

/** The valid parts of a config, which are enough to continue and find its other errors. */
export interface Draft {
  readonly limits: ConfigLimits;
  readonly sources: readonly DraftSource[];
  readonly instances: readonly DraftInstance[];
  readonly grants: readonly DraftGrant[];
}

/** Takes what is valid from a tree, and resolves its paths. */
export function draftOf(root: Tree, file: string): Draft {
  const instances = itemsOf(root, "plugins").flatMap((tree, index): DraftInstance[] => {
    const instance = instanceOf(tree, file);
    return instance ? [{ instance, tree, path: ["plugins", index] }] : [];
  });

  const listed = itemsOf(root, "sources").flatMap((tree, index): DraftSource[] => {
    const given = valid(sourceSchema, tree);
    return given === undefined
      ? []
      : [{ ...sourceOf(given, file), line: tree.line, path: ["sources", index] }];
  });
  const added = instances.flatMap(({ instance: { package: folder }, tree, path }): DraftSource[] => {
    const line = memberOf(tree, "package")?.line;
    return folder
      ? [
          {
            source: { package: folder },
            kind: "plugin package",
            location: folder,
            line,
            path: [...path, "package"],
          },
        ]
      : [];
  });

  const unique = new Map([...listed, ...added].map((one) => [JSON.stringify(one.source), one]));
  return { limits: limitsOf(root), sources: [...unique.values()], instances, grants: grantsOf(root, file) };
}

function sourceOf(given: z.output<typeof sourceSchema>, file: string): Omit<DraftSource, "line" | "path"> {
  if (typeof given === "string") {
    const location = resolvePackage(file, given);
    return { source: { package: location }, kind: "plugin package", location };
  }
  if ("file" in given) {
    // A host takes a file's path as a package too, so `Config.sources` needs no further type.
    const location = resolvePath(file, given.file);
    return { source: { package: location }, kind: "plugin file", location };
  }

  const location = resolvePath(file, given.folder);
  return { source: { ...given, folder: location }, kind: "folder", location };
}

function grantsOf(root: Tree, file: string): DraftGrant[] {
  const group = memberOf(root, "grants");
  if (group?.kind !== "group") return [];

  return group.entries.flatMap(([key, tree]) => {
    const given = valid(instanceKeys.grants, tree);
    // Ids are in lower case, and keys match in any.
    return given ? { id: key.toLowerCase(), permissions: resolveGrants(file, given), line: tree.line } : [];
  });
}

function instanceOf(tree: Tree, file: string): ConfigInstance | undefined {
  const type = valid(instanceKeys.type, memberOf(tree, "type"));
  if (type === undefined) return undefined;

  const packageName = valid(instanceKeys.package, memberOf(tree, "package"));
  const grants = valid(instanceKeys.grants, memberOf(tree, "grants"));
  return {
    type,
    id: parseSelector(type).id,
    name: valid(instanceKeys.name, memberOf(tree, "name")),
    package: packageName && resolvePackage(file, packageName),
    parameters: valid(instanceKeys.parameters, memberOf(tree, "parameters")) ?? {},
    grants: grants && resolveGrants(file, grants),
    ...limitsOf(tree),
  };
}

function limitsOf(tree: Tree): ConfigLimits {
  // Plugins are loaded to check their parameters, so a misspelt isolation falls back to the strictest.
  const fallback = tree.kind === "group" && mentionsIsolation(tree) ? "sandbox" : undefined;
  return {
    isolation: valid(limitKeys.isolation, memberOf(tree, "isolation")) ?? fallback,
    timeout: valid(limitKeys.timeout, memberOf(tree, "timeout")),
    memoryLimit: valid(limitKeys.memoryLimit, memberOf(tree, "memoryLimit")),
  };
}

function mentionsIsolation({ entries, known = [] }: Group): boolean {
  return entries.some(([key]) => (known.includes(key) ? key : suggest(key, known)) === "isolation");
}

function itemsOf(root: Tree, key: string): readonly Tree[] {
  const list = memberOf(root, key);
  return list?.kind === "list" ? list.items : [];
}

function valid<Value>(schema: z.ZodMiniType<Value>, tree: Tree | undefined): Value | undefined {
  if (!tree || (tree.kind === "scalar" && tree.isUnresolved)) return undefined;
  return z.safeParse(schema, dataOf(tree)).data;
}
