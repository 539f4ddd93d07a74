// The program of a process for plugins. It talks to the host on descriptor 3, so printing disturbs nothing.

import { Socket } from "node:net";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { describeModule } from "../../core/runtime/module-runtime.js";
import { Connection } from "../../core/wire/connection.js";
import { pluginContexts } from "../../core/wire/context-carrier.js";
import { PLUGIN_PROCESS_VARIABLE } from "../bundle/bundle.js";
import { importFile } from "../load/import-file.js";
import { type ImportRequest, importRuntime } from "../load/import-runtime.js";
import { useNativeRealPath } from "./native-real-path.js";
import { reportActivity } from "./report-activity.js";
import { stayAwakeBetweenCalls } from "./stay-awake.js";
import { LOCALE_VARIABLES, SHARED_PROCESS } from "./variables.js";

/** What the host sends first. */
export interface SetUpRequest {
  /** Variables that were set only for Node to read as it starts. */
  readonly startUpVariables: readonly string[];
  /** False only where a debugger rules the permission model out. */
  readonly hasPermissions: boolean;
  /** Tells the host why this process must end. The host then ends it. */
  reportFatal(error: unknown): unknown;
}

/** Asks what plugins a plain file holds. */
export interface DescribeRequest {
  readonly describe: string;
}

const activity = process.env[PLUGIN_PROCESS_VARIABLE] === SHARED_PROCESS ? reportActivity() : undefined;

let mayLoad = false;

function arePermissionsInForce(): boolean {
  if (!process.versions.deno) return process.permission !== undefined;

  // No plugin is granted imports from the network, so this shows whether Deno was given every permission.
  return Reflect.get(globalThis, "Deno").permissions.querySync({ name: "import" }).state !== "granted";
}

function setUp({ startUpVariables, hasPermissions, reportFatal }: SetUpRequest): void {
  mayLoad = !hasPermissions || arePermissionsInForce();

  // Node reads the locale when it first needs it.
  if (startUpVariables.some((name) => LOCALE_VARIABLES.includes(name))) Intl.Collator();
  for (const name of startUpVariables) delete process.env[name];

  process.on("uncaughtException", (error) => {
    activity?.freeze();
    Promise.resolve(reportFatal(error)).catch(() => process.exit(1));
  });
}

async function load(request: ImportRequest | DescribeRequest): Promise<unknown> {
  if (!mayLoad) throw new Error("no permission model is in force in the plugin's process");

  // The answer to the set-up leaves first, so that the host knows a crash from here on to be the plugin's.
  await setImmediate();
  return "describe" in request ? describeModule(await importFile(request.describe)) : importRuntime(request);
}

// A program from standard input gets these as globals, and libraries would take an ES module for CommonJS.
for (const name of ["require", "module", "exports", "__filename", "__dirname"])
  Reflect.deleteProperty(globalThis, name);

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
