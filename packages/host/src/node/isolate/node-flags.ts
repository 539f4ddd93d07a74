import { existsSync } from "node:fs";
import { join } from "node:path";
import { isInside } from "@partwise/internal";
import type { Access } from "../../core/policy/grants.js";
import type { PluginPolicy } from "../../core/policy/policy.js";
import { outermost } from "./code-paths.js";
import type { Engine } from "./engine.js";

/** The flags that hold Node to a policy. */
export function nodeFlags(engine: Engine, policy: PluginPolicy): string[] {
  const { memoryLimit, inspect } = policy;

  return [
    "--disable-warning=ExperimentalWarning",
    "--disable-warning=SecurityWarning",
    ...heapFlags(memoryLimit),
    ...(inspect ? [inspectFlag(inspect), "--enable-source-maps"] : []),
    ...(mustDropPermissions(engine, policy) ? [] : permissionFlags(engine, policy)),
  ];
}

/** Before Node 24.12, the permission model and a debugger exclude each other. */
export function mustDropPermissions({ kind, knows }: Engine, { inspect }: PluginPolicy): boolean {
  return inspect !== undefined && kind === "node" && !knows("--allow-inspector");
}

/** V8's limit leaves a quarter of the memory for what lies outside the heap. */
export function heapFlags(memoryLimit: number): string[] {
  return Number.isFinite(memoryLimit) ? [`--max-old-space-size=${Math.ceil(memoryLimit * 0.75)}`] : [];
}

/** The flag that opens a debugger, on loopback only. */
export function inspectFlag({ port, wait }: NonNullable<PluginPolicy["inspect"]>): string {
  return `${wait ? "--inspect-wait" : "--inspect"}=127.0.0.1:${port}`;
}

function permissionFlags({ knows }: Engine, { isolation, access, inspect }: PluginPolicy): string[] {
  const { granted } = access;

  // Node takes a path for a folder only if it exists at the start.
  const allow = (kind: string, paths: readonly string[]): string[] =>
    withAliases(paths, access).map(
      (path) => `--allow-fs-${kind}=${existsSync(path) ? path : join(path, "*")}`,
    );

  // SQLite opens files past the permission model, so it is only for a plugin that could do the same anyway.
  const mayUseSqlite = isolation === "sandbox" || granted.nativeAddons || granted.childProcesses;

  return [
    knows("--permission") ? "--permission" : "--experimental-permission",
    ...allow("read", [...granted.read, ...granted.write]),
    ...allow("write", granted.write),
    ...(granted.childProcesses ? ["--allow-child-process", "--allow-worker"] : []),
    ...(granted.nativeAddons ? ["--allow-addons"] : []),
    ...(granted.network && knows("--allow-net") ? ["--allow-net"] : []),
    ...(inspect ? ["--allow-inspector"] : []),
    ...(!mayUseSqlite && (knows("--experimental-sqlite") || knows("--no-experimental-sqlite"))
      ? ["--no-experimental-sqlite"]
      : []),
  ];
}

/** Paths are compared as they are written, so a folder behind a link is allowed under both of its names. */
export function withAliases(paths: readonly string[], { links }: Access): string[] {
  const aliases = [...links].flatMap(([alias, real]) =>
    paths.some((path) => isInside(path, real)) ? alias : [],
  );
  return outermost([...paths, ...aliases]);
}
