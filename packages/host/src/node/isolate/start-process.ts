import type { FileCandidate } from "../../core/manifest/candidate.js";
import { DISPOSED, HostFailure } from "../../core/policy/host-failure.js";
import type { ProcessHandle, ProcessListener } from "../../core/policy/platform.js";
import type { PluginPolicy } from "../../core/policy/policy.js";
import type { Runtime } from "../../core/runtime/runtime.js";
import { CallTracker } from "../../core/supervise/call-tracker.js";
import type { DescribeRequest } from "../child/child.js";
import { importRequest } from "../load/import-runtime.js";
import { codePaths, plainFilePaths } from "./code-paths.js";
import { PnpCopies } from "./copy-out-of-pnp.js";
import { openChild } from "./open-child.js";
import { residentBytes } from "./watch-memory.js";

/** Starts a process that may load these plugins. */
export function startChildProcess(
  plugins: readonly FileCandidate[],
  policy: PluginPolicy,
  listener: ProcessListener,
): ProcessHandle {
  const copies = new PnpCopies();
  const code = codePathsOf(plugins.map((plugin) => copies.relocate(plugin)));
  const { child, connection } = openChild([...code, ...copies.paths], policy, plugins.length > 1, listener);

  return {
    pid: child.pid,
    memory: () => residentBytes(child.pid),
    activity: () => child.activity(),

    connect(plugin, guard) {
      const peer = connection.open({ guard });
      return {
        id: peer.id,
        // If the other end answers with anything else, using it fails as any plugin's mistake does.
        load: () => peer.main(importRequest(copies.relocate(plugin))) as Promise<Runtime>,
        close: (reason) => peer.close(reason),
      };
    },

    async close(reason) {
      connection.close(reason);
      await child.kill();
      copies.remove();
    },
  };
}

/** Has a process import a plain file, and gives what it says of the plugins in it. */
export async function describeInChild(
  file: string,
  files: readonly string[],
  policy: PluginPolicy,
): Promise<unknown> {
  const copies = new PnpCopies();
  const relocated = copies.relocateFiles(files);
  const [entry = file] = relocated;

  const { child, connection } = openChild(
    [...plainFilePaths(entry, relocated), ...copies.paths],
    policy,
    false,
    {
      // It prints the same again when it is loaded.
      printed() {},
      failed: (reason) => connection.close(reason),
    },
  );

  try {
    const request: DescribeRequest = { describe: entry };
    return await new CallTracker(() => undefined).track(connection.open({}).main(request), policy.timeout);
  } finally {
    connection.close(new HostFailure(DISPOSED));
    await child.kill();
    copies.remove();
  }
}

function codePathsOf(plugins: readonly FileCandidate[]): string[] {
  const packages = new Map(plugins.map(({ code }) => [code.directory, code]));

  return [...packages.values()].flatMap((code) => {
    if (code.kind === "embedded") return code.prepare();
    return code.kind === "package" && code.files
      ? plainFilePaths(code.entry, code.files)
      : codePaths(code.directory);
  });
}
