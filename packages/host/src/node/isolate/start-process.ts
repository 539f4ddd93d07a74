import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { messageOf } from "@partwise/internal";
import type { FileCandidate } from "../../core/manifest/candidate.js";
import { HostFailure, protocolViolation, TELL_AUTHOR } from "../../core/policy/host-failure.js";
import type { ProcessHandle, ProcessListener } from "../../core/policy/platform.js";
import type { PluginPolicy } from "../../core/policy/policy.js";
import type { Runtime } from "../../core/runtime/runtime.js";
import { contextFree } from "../../core/services/caller-context.js";
import { Connection } from "../../core/wire/connection.js";
import { HostContexts } from "../../core/wire/context-carrier.js";
import { currentBundle } from "../bundle/bundle.js";
import type { SetUpRequest } from "../child/child.js";
import { importRequest } from "../load/import-runtime.js";
import { codePaths } from "./code-paths.js";
import { type Command, nodeCommand } from "./node-command.js";
import { PluginProcess } from "./plugin-process.js";
import { sandboxCommand } from "./sandbox-command.js";
import { residentBytes } from "./watch-memory.js";

/** Starts a process for plugins, at the `process` or the `sandbox` level. */
export function startChildProcess(
  plugins: readonly FileCandidate[],
  policy: PluginPolicy,
  listener: ProcessListener,
): ProcessHandle {
  const isShared = plugins.length > 1;

  function fail(reason: HostFailure): void {
    // The report of which plugin is running comes on another pipe, which may not have been read yet.
    // After a lack of memory, a longer wait shows whether that plugin is still holding up the process.
    if (!isShared) listener.failed(reason);
    else if (reason.failure.code === "out-of-memory") setTimeout(listener.failed, 50, reason);
    else setImmediate(listener.failed, reason);
  }

  const command = commandFor(plugins, policy);
  const child = new PluginProcess(command, {
    cwd: policy.cwd,
    memoryLimit: policy.memoryLimit,
    isShared,
    onLine: listener.printed,
    onFailure: fail,
  });
  const connection = new Connection(child.channel, {
    contexts: new HostContexts(),
    onViolation: (cause) => fail(protocolViolation(cause)),
  });

  const setUp: SetUpRequest = {
    startUpVariables: command.startUpVariables,
    reportFatal(cause) {
      const reason = `its process was ended by an unhandled error: ${messageOf(cause)}`;
      fail(new HostFailure({ code: "crashed", reason, hint: TELL_AUTHOR, cause }));
    },
  };
  // If the process cannot answer, loading the first plugin says why.
  connection
    .open({})
    .main(contextFree(setUp))
    .catch(() => {});

  return {
    pid: child.pid,
    memory: () => residentBytes(child.pid),
    activity: () => child.activity(),

    connect(plugin, guard) {
      const peer = connection.open({ guard });
      return {
        id: peer.id,
        // If the other end answers with anything else, using it fails as any plugin's mistake does.
        load: () => peer.main(importRequest(plugin)) as Promise<Runtime>,
        close: (reason) => peer.close(reason),
      };
    },

    close(reason) {
      connection.close(reason);
      return child.kill();
    },
  };
}

function commandFor(plugins: readonly FileCandidate[], policy: PluginPolicy): Command {
  const script = childScript();
  const code = [script ?? process.execPath, ...codePathsOf(plugins)];

  const wildcard = code.find((path) => path.includes("*"));
  if (wildcard !== undefined) {
    throw new HostFailure({
      code: "isolation-unavailable",
      reason: `its code lies in ${wildcard}, and Node would take the "*" for a pattern`,
      hint: 'Move it to a folder with no "*" in its path.',
    });
  }

  const { granted } = policy.access;
  const access = { ...policy.access, granted: { ...granted, read: [...code, ...granted.read] } };
  const command = nodeCommand(script, { ...policy, access }, plugins.length > 1);
  return policy.isolation === "sandbox" ? sandboxCommand(command, access, policy.cwd) : command;
}

function codePathsOf(plugins: readonly FileCandidate[]): string[] {
  const packages = new Map(plugins.map(({ code }) => [code.directory, code]));
  return [...packages.values()].flatMap((code) =>
    code.kind === "embedded" ? code.prepare() : codePaths(code.directory),
  );
}

/** A bundle starts itself again as the plugin's process. An executable needs no script for that. */
function childScript(): string | undefined {
  const bundle = currentBundle();
  return bundle ? bundle.script : realpathSync(fileURLToPath(new URL("./child.cjs", import.meta.url)));
}
