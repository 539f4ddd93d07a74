import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { messageOf } from "@partwise/internal";
import type { PluginDescription } from "../../core/api/plugin-info.js";
import type { Runtime } from "../../core/runtime/runtime.js";
import { DISPOSED, HostFailure, TELL_AUTHOR } from "../../core/supervise/host-failure.js";
import type { RuntimeHandle, RuntimeListener } from "../../core/supervise/platform.js";
import type { PluginPolicy } from "../../core/supervise/policy.js";
import { Peer } from "../../core/wire/peer.js";
import { currentBundle } from "../bundle/bundle.js";
import type { LoadRequest } from "../child/child.js";
import type { Entry } from "../load/import-runtime.js";
import { codePaths } from "./code-paths.js";
import { type Command, nodeCommand } from "./node-command.js";
import { PluginProcess } from "./plugin-process.js";
import { sandboxCommand } from "./sandbox-command.js";

/** Starts a process for a plugin, at the `process` or the `sandbox` level. */
export function launchIsolated(
  code: { readonly entry: Entry; readonly directory: string },
  description: PluginDescription | undefined,
  limits: PluginPolicy,
  listener: RuntimeListener,
): RuntimeHandle {
  function fail(reason: HostFailure): void {
    listener.crashed(reason);
    peer.close(reason);
  }

  const { cwd, memoryLimit } = limits;
  const child = new PluginProcess(
    commandFor(typeof code.entry === "string" ? codePaths(code.directory) : code.entry.prepared, limits),
    {
      cwd,
      memoryLimit,
      onLine: listener.printed,
      onFailure: fail,
    },
  );

  const peer = new Peer(child.channel, {
    guard: listener.guard,
    onViolation(cause) {
      const reason = `it broke the protocol: ${messageOf(cause)}`;
      fail(new HostFailure({ code: "protocol-violation", reason, hint: TELL_AUTHOR, cause }));
    },
  });

  const request: LoadRequest = {
    entry: code.entry,
    description,
    reportFatal(cause) {
      const reason = `its process was ended by an unhandled error: ${messageOf(cause)}`;
      fail(new HostFailure({ code: "crashed", reason, hint: TELL_AUTHOR, cause }));
    },
  };

  return {
    // If the other end answers with anything else, using it fails as any plugin's mistake does.
    load: () => peer.main(request) as Promise<Runtime>,
    close() {
      peer.close(new HostFailure(DISPOSED));
      return child.kill();
    },
  };
}

function commandFor(
  codeToRead: readonly string[],
  { isolation, access, memoryLimit, cwd }: PluginPolicy,
): Command {
  const script = childScript();
  const granted = {
    ...access.granted,
    read: [script ?? process.execPath, ...codeToRead, ...access.granted.read],
  };

  const command = nodeCommand(script, granted, memoryLimit);
  return isolation === "sandbox" ? sandboxCommand(command, granted, cwd) : command;
}

/** A bundle starts itself again as the plugin's process. An executable needs no script for that. */
function childScript(): string | undefined {
  const bundle = currentBundle();
  return bundle ? bundle.script : realpathSync(fileURLToPath(new URL("./child.cjs", import.meta.url)));
}
