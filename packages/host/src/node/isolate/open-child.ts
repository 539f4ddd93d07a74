import { messageOf } from "@partwise/internal";
import { HostFailure, protocolViolation, TELL_AUTHOR } from "../../core/policy/host-failure.js";
import type { ProcessListener } from "../../core/policy/platform.js";
import type { PluginPolicy } from "../../core/policy/policy.js";
import { contextFree } from "../../core/services/caller-context.js";
import { Connection } from "../../core/wire/connection.js";
import { HostContexts } from "../../core/wire/context-carrier.js";
import { currentBundle } from "../bundle/bundle.js";
import type { SetUpRequest } from "../child/child.js";
import { type Engine, findEngine } from "./engine.js";
import { mustDropPermissions } from "./node-flags.js";
import { type Command, pluginCommand } from "./plugin-command.js";
import { PluginProcess } from "./plugin-process.js";
import { sandboxCommand } from "./sandbox-command.js";

/** The text of `child/child.ts`, which the build puts here. */
declare const CHILD_PROGRAM: string;

/** A running process for plugins, and the host's end of the connection to it. */
interface Child {
  readonly child: PluginProcess;
  readonly connection: Connection;
}

/** Starts a process, at the `process` or the `sandbox` level, that may read this code and what the policy grants. */
export function openChild(
  code: readonly string[],
  policy: PluginPolicy,
  isShared: boolean,
  listener: ProcessListener,
): Child {
  function fail(reason: HostFailure): void {
    // The report of which plugin is running comes on another pipe, which may not have been read yet.
    // After a lack of memory, a longer wait shows whether that plugin is still holding up the process.
    if (!isShared) listener.failed(reason);
    else if (reason.failure.code === "out-of-memory") setTimeout(listener.failed, 50, reason);
    else setImmediate(listener.failed, reason);
  }

  const engine = findEngine();
  const command = commandFor(engine, code, policy, isShared);
  const hasPermissions = !mustDropPermissions(engine, policy);
  if (!hasPermissions) {
    listener.printed(
      "its permissions are not enforced while it is inspected. That needs Node 24.12 or later.",
      "warn",
    );
  }

  const child = new PluginProcess(command, {
    cwd: policy.cwd,
    memoryLimit: policy.memoryLimit,
    input: CHILD_PROGRAM,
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
    hasPermissions,
    reportFatal(cause) {
      const reason = `its process was ended by an unhandled error: ${messageOf(cause)}`;
      fail(new HostFailure({ code: "crashed", reason, hint: TELL_AUTHOR, cause }));
    },
  };
  // If the process cannot answer, the next call says why.
  connection
    .open({})
    .main(contextFree(setUp))
    .catch(() => {});
  return { child, connection };
}

function commandFor(
  engine: Engine,
  plugins: readonly string[],
  policy: PluginPolicy,
  isShared: boolean,
): Command {
  const bundle = currentBundle();
  const code = bundle ? [bundle.script ?? process.execPath, ...plugins] : plugins;

  const wildcard = code.find((path) => path.includes("*"));
  if (wildcard !== undefined) {
    const reason = `its code lies in ${wildcard}, and Node would take the "*" for a pattern`;
    throw unavailable(reason, 'Move it to a folder with no "*" in its path.');
  }
  if (bundle && !bundle.runsInput) {
    throw unavailable(
      "this bundle was made by an older bundler than its host",
      "Update @partwise/bundler, and bundle again.",
    );
  }
  if (policy.inspect && policy.isolation === "sandbox") {
    throw unavailable("a debugger cannot reach into the sandbox", 'Inspect it at the "process" level.');
  }

  const { granted } = policy.access;
  const access = { ...policy.access, granted: { ...granted, read: [...code, ...granted.read] } };
  const command = pluginCommand(engine, { ...policy, access }, isShared);
  return policy.isolation === "sandbox" ? sandboxCommand(command, access, policy.cwd) : command;
}

function unavailable(reason: string, hint: string): HostFailure {
  return new HostFailure({ code: "isolation-unavailable", reason, hint });
}
