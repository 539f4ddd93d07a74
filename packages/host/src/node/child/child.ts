// The program of an isolated plugin's process. It talks to the host on descriptor 3, so printing disturbs nothing.

import { Socket } from "node:net";
import { availableParallelism } from "node:os";
import type { PluginDescription } from "../../core/api/plugin-info.js";
import type { Runtime } from "../../core/runtime/runtime.js";
import { Peer } from "../../core/wire/peer.js";
import { PLUGIN_PROCESS_VARIABLE } from "../bundle/bundle.js";
import { type Entry, importRuntime } from "../load/import-runtime.js";
import { stayAwakeBetweenCalls } from "./stay-awake.js";

/** What the host sends first. */
export interface LoadRequest {
  readonly entry: Entry;
  readonly description: PluginDescription | undefined;
  /** Tells the host why this process must end. The host then ends it. */
  reportFatal(error: unknown): unknown;
}

async function load({ entry, description, reportFatal }: LoadRequest): Promise<Runtime> {
  if (!process.permission) throw new Error("Node's permission model is not in force in the plugin's process");

  // These were meant for this process, and not for any that the plugin starts.
  delete process.env[PLUGIN_PROCESS_VARIABLE];
  delete process.env.NODE_OPTIONS;

  process.on("uncaughtException", (error) => {
    Promise.resolve(reportFatal(error)).catch(() => process.exit(1));
  });
  return importRuntime(entry, description);
}

const socket = new Socket({ fd: 3 });
socket.on("error", () => process.exit(1));
socket.on("close", () => process.exit(0));

new Peer(socket, { main: load, onViolation: () => process.exit(1) });
if (availableParallelism() > 1) stayAwakeBetweenCalls(socket);
