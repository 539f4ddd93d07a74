import { printable } from "@partwise/contracts";
import { type Host, PluginError } from "@partwise/host";
import { propertyOf } from "@partwise/internal";
import { writeMessage } from "../terminal/output.js";

/** Only frames are shown. The rest of a stack is the plugin's own message, which may quote a secret. */
const FRAME = /^ {4}at .*:\d+:\d+\)?$/gm;

/** Frames of Node, and of the host's program in a plugin's process. */
const INTERNAL = /[ (](?:node:|\[stdin\]:)/;

const shown = new WeakSet<object>();

/** Prints where a plugin threw, for `PARTWISE_DEBUG`. The host has already mapped the frames to source lines. */
export function showStack(error: unknown): void {
  if (!(error instanceof PluginError) || shown.has(error)) return;
  shown.add(error);

  const frames = String(propertyOf(error.cause, "stack"))
    .match(FRAME)
    ?.filter((frame) => !INTERNAL.test(frame));
  if (frames?.length)
    writeMessage([`[${error.plugin}] ${error.reason}`, ...frames].map(printable).join("\n"));
}

/** Passes on the outcome of some work, and prints the stack if a plugin made it fail. */
export async function showingStack<Result>(work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    showStack(error);
    throw error;
  }
}

/** A host that prints the stack of a plugin that fails to load or start. Its `around` option covers the calls. */
export function withStacks(host: Host): Host {
  return {
    ...host,
    get: (point, id) => showingStack(host.get(point, id)),
    create: (point, id, options) => showingStack(host.create(point, id, options)),
    validate: (point, id, parameters) => showingStack(host.validate(point, id, parameters)),
  };
}
