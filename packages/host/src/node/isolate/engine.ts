import { spawnSync } from "node:child_process";
import { basename, dirname, sep } from "node:path";
import { HostFailure } from "../../core/policy/host-failure.js";
import { programsOnPath } from "./programs-on-path.js";

/** The program that runs plugins' processes. */
export interface Engine {
  readonly kind: "node" | "deno";
  readonly file: string;
  /** Whether it is a Node that has this flag. */
  knows(flag: string): boolean;
}

/** Bun can pose as `node`, and an older Node lacks what a plugin's process uses. */
const PROBE = `!process.versions.bun && !process.versions.deno && process.getBuiltinModule &&
  JSON.stringify({ file: process.execPath, flags: [...process.allowedNodeEnvironmentFlags] })`.replace(
  /\s+/g,
  " ",
);

let nodeOnPath: Engine | undefined;

/** This very program, unless it is Bun. Bun has no permission model, so there a Node from the `PATH` is used. */
export function findEngine(): Engine {
  if (process.versions.deno) {
    // Where a command holds Deno's own path, Deno takes what follows for Node's arguments and adds every permission.
    const file = [dirname(process.execPath), ".", basename(process.execPath)].join(sep);
    return { kind: "deno", file, knows: () => false };
  }
  if (!process.versions.bun) {
    return {
      kind: "node",
      file: process.execPath,
      knows: (flag) => process.allowedNodeEnvironmentFlags.has(flag),
    };
  }

  nodeOnPath ??= findNode();
  return nodeOnPath;
}

function findNode(): Engine {
  for (const program of programsOnPath(process.platform === "win32" ? "node.exe" : "node")) {
    const env = { ...process.env, NODE_OPTIONS: undefined };
    const { stdout } = spawnSync(program, ["--print", PROBE], { env, encoding: "utf8", timeout: 10_000 });
    if (!stdout?.startsWith("{")) continue;

    const { file, flags }: { file: string; flags: string[] } = JSON.parse(stdout);
    return { kind: "node", file, knows: (flag) => flags.includes(flag) };
  }

  throw new HostFailure({
    code: "isolation-unavailable",
    reason:
      "Bun cannot limit what a process may do, and there is no Node 20.19 or later on the PATH to run the plugin",
    hint: 'Install Node, or run the plugin "inline" if you trust it.',
  });
}
