import { duplexPair } from "node:stream";
import { DISPOSED, HostFailure, protocolViolation } from "../policy/host-failure.js";
import type { PluginPolicy } from "../policy/policy.js";
import type { Runtime } from "../runtime/runtime.js";
import { withoutCaller } from "../services/caller-context.js";
import { Connection } from "../wire/connection.js";
import { HostContexts, pluginContexts } from "../wire/context-carrier.js";
import type { PeerOptions } from "../wire/peer.js";
import type { RuntimeHandle, RuntimeListener } from "./runtime-handle.js";

/** Runs a plugin in this process. With `serialize`, its values still go through the wire. */
export function launchInline(
  load: () => Promise<Runtime>,
  { serialize }: PluginPolicy,
  listener: RuntimeListener,
): RuntimeHandle {
  if (!serialize) return { load, close: async () => {} };

  const [hostEnd, pluginEnd] = duplexPair();
  const onViolation = (cause: unknown): void => listener.crashed(protocolViolation(cause), true);

  // Here a message would carry its sender's context with it, which it cannot do between processes.
  const accept = (): PeerOptions => ({ main: load, scope: withoutCaller });
  new Connection(pluginEnd, { contexts: pluginContexts, onViolation, accept });

  const connection = new Connection(hostEnd, { contexts: new HostContexts(), onViolation });
  const peer = connection.open({ guard: listener.guard });

  return {
    // The other end answers with what `load` gives.
    load: () => peer.main() as Promise<Runtime>,
    close: async () => connection.close(new HostFailure(DISPOSED)),
  };
}
