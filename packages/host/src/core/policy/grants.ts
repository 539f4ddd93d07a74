import { join, relative, resolve } from "node:path";
import type { Permissions } from "@partwise/contracts/core";
import { isInside } from "@partwise/internal";
import type { PluginFailure } from "../api/plugin-error.js";

/** What a plugin gets, and what it asked for and does not get. */
export interface Access {
  /** The paths are absolute, and have their symbolic links resolved. */
  readonly granted: Required<Permissions>;
  /** The real path of each granted path that was written with a symbolic link in it. */
  readonly links: ReadonlyMap<string, string>;
  readonly withheld: readonly string[];
}

const FLAGS = ["network", "childProcesses", "nativeAddons"] as const;

/**
 * Gives a plugin what is both asked for and granted. Of two nested paths, that is the inner one. Real paths are
 * compared, so a plugin cannot get out of a granted folder by asking for a link in it.
 */
export function grantAccess(
  asked: Permissions,
  grants: Permissions,
  cwd: string,
  realPath: (path: string) => string,
): Access {
  const withheld: string[] = FLAGS.filter((flag) => asked[flag] && !grants[flag]);
  const written = new Map<string, string>();

  function locate(name: string): string {
    const path = resolve(cwd, name);
    const real = written.get(path) ?? realPath(path);
    written.set(path, real);
    return real;
  }

  function paths(kind: "read" | "write", offered: readonly string[]): string[] {
    return (asked[kind] ?? []).flatMap((name) => {
      const wanted = locate(name);
      const limits = offered.map(locate);
      if (limits.some((limit) => isInside(limit, wanted))) return [wanted];

      // A granted link inside the wanted folder counts too: the application chose it, wherever it leads.
      const isNarrower = (limit: string): boolean =>
        isInside(wanted, locate(limit)) || isInside(resolve(cwd, name), resolve(cwd, limit));
      const narrower = offered.filter(isNarrower).map(locate);
      if (narrower.length === 0) withheld.push(`${kind} ${name}`);
      return narrower;
    });
  }

  const read = paths("read", [...(grants.read ?? []), ...(grants.write ?? [])]);
  const write = paths("write", grants.write ?? []);
  const env = (asked.env ?? []).filter((name) => grants.env?.includes(name));
  withheld.push(...(asked.env ?? []).filter((name) => !env.includes(name)).map((name) => `env ${name}`));

  const has = (flag: (typeof FLAGS)[number]): boolean => Boolean(asked[flag] && grants[flag]);
  const isGranted = (real: string): boolean => [...read, ...write].some((path) => isInside(path, real));

  const links = new Map<string, string>();
  for (const [path, real] of written) {
    if (path === real) continue;

    // Where only a part of what a link leads to is granted, that part is reached through the link too.
    const parts = isGranted(real) ? [real] : [...read, ...write].filter((one) => isInside(real, one));
    for (const part of parts) links.set(join(path, relative(real, part)), part);
  }

  return {
    granted: {
      read,
      write,
      env,
      network: has("network"),
      childProcesses: has("childProcesses"),
      nativeAddons: has("nativeAddons"),
    },
    links,
    withheld,
  };
}

/** Node ignores all that follows a `*` in a path, and the sandbox takes it literally, so neither gives what was meant. */
export function wildcardFailure(...permissions: readonly Permissions[]): PluginFailure | undefined {
  const path = permissions
    .flatMap(({ read = [], write = [] }) => [...read, ...write])
    .find((one) => one.includes("*"));
  if (path === undefined) return undefined;

  return {
    code: "invalid-permissions",
    reason: `the path "${path}" has a "*", and permissions take no patterns`,
    hint: "Name the folder, or each file.",
  };
}
