import { resolve } from "node:path";
import type { Permissions } from "@partwise/contracts/core";
import { isInside } from "@partwise/internal";

/** What a plugin gets, with absolute paths, and what it asked for and does not get. */
export interface Access {
  readonly granted: Required<Permissions>;
  readonly withheld: readonly string[];
}

const FLAGS = ["network", "childProcesses", "nativeAddons"] as const;

/** Gives a plugin what is both asked for and granted. Of two nested paths, that is the inner one. */
export function grantAccess(asked: Permissions, grants: Permissions, cwd: string): Access {
  const withheld: string[] = FLAGS.filter((flag) => asked[flag] && !grants[flag]);

  function paths(kind: "read" | "write", offered: readonly string[]): string[] {
    return (asked[kind] ?? []).flatMap((name) => {
      const wanted = resolve(cwd, name);
      const limits = offered.map((path) => resolve(cwd, path));
      if (limits.some((limit) => isInside(limit, wanted))) return [wanted];

      const narrower = limits.filter((limit) => isInside(wanted, limit));
      if (narrower.length === 0) withheld.push(`${kind} ${name}`);
      return narrower;
    });
  }

  const read = paths("read", [...(grants.read ?? []), ...(grants.write ?? [])]);
  const write = paths("write", grants.write ?? []);
  const env = (asked.env ?? []).filter((name) => grants.env?.includes(name));
  withheld.push(...(asked.env ?? []).filter((name) => !env.includes(name)).map((name) => `env ${name}`));

  const has = (flag: (typeof FLAGS)[number]): boolean => Boolean(asked[flag] && grants[flag]);
  return {
    granted: {
      read,
      write,
      env,
      network: has("network"),
      childProcesses: has("childProcesses"),
      nativeAddons: has("nativeAddons"),
    },
    withheld,
  };
}
