import { messageOf } from "@partwise/internal";
import type { PluginFailure } from "../api/plugin-error.js";

/** A failure that the host detected itself, such as a crash, as opposed to something that a plugin threw. */
export class HostFailure extends Error {
  readonly failure: PluginFailure;

  constructor(failure: PluginFailure) {
    super(failure.reason);
    this.failure = failure;
  }
}

export const TELL_AUTHOR = "If this keeps happening, tell the plugin's author.";

export const DISPOSED: PluginFailure = {
  code: "disposed",
  reason: "it has been disposed",
  hint: "Get a new instance.",
};

/** The failure for a message that makes no sense. */
export function protocolViolation(cause: unknown): HostFailure {
  const reason = `it broke the protocol: ${messageOf(cause)}`;
  return new HostFailure({ code: "protocol-violation", reason, hint: TELL_AUTHOR, cause });
}
