// The program of a process for plugins. It talks to the host on descriptor 3, so printing disturbs nothing.

import { Socket } from "node:net";
import { availableParallelism } from "node:os";
import type { Runtime } from "../../core/runtime/runtime.js";
import { Connection } from "../../core/wire/connection.js";
import { pluginContexts } from "../../core/wire/context-carrier.js";
import { PLUGIN_PROCESS_VARIABLE } from "../bundle/bundle.js";
import { type ImportRequest, importRuntime } from "../load/import-runtime.js";
import { useNativeRealPath } from "./native-real-path.js";
import { reportActivity } from "./report-activity.js";
import { stayAwakeBetweenCalls } from "./stay-awake.js";
import { LOCALE_VARIABLES, SHARED_PROCESS } from "./variables.js";

/** What the host sends first. */
export interface SetUpRequest {
  /** Variables that were set only for Node to read as it starts. */
  readonly startUpVariables: readonly string[];
  /** Tells the host why this process must end. The host then ends it. */
  reportFatal(error: unknown): unknown;
}

const activity = process.env[PLUGIN_PROCESS_VARIABLE] === SHARED_PROCESS ? reportActivity() : undefined;

function setUp({ startUpVariables, reportFatal }: SetUpRequest): void {
  // Node reads the locale when it first needs it.
  if (startUpVariables.some((name) => LOCALE_VARIABLES.includes(name))) Intl.Collator();
  for (const name of startUpVariables) delete process.env[name];

  process.on("uncaughtException", (error) => {
    activity?.freeze();
    Promise.resolve(reportFatal(error)).catch(() => process.exit(1));
  });
}

async function load(request: ImportRequest): Promise<Runtime> {
  if (!process.permission) throw new Error("Node's permission model is not in force in the plugin's process");
  return importRuntime(request);
}

useNativeRealPath();

const socket = new Socket({ fd: 3 });
socket.on("error", () => process.exit(1));
socket.on("close", () => process.exit(0));

new Connection(socket, {
  contexts: pluginContexts,
  onViolation: () => process.exit(1),
  // The first peer is the process's own, and outlives every plugin in it.
  accept: (id) => (id === 0 ? { main: setUp } : { main: load, scope: activity?.scopeFor(id) }),
});
if (availableParallelism() > 1) stayAwakeBetweenCalls(socket);
