import type { Host } from "@partwise/host";
import { messageOf } from "@partwise/internal";
import { findPlugin, forceReload } from "./plugin-changes.js";
import type { WatchedService } from "./watched-service.js";

interface Context {
  readonly host: Host;
  log(message: string): void;
  isStopped(): boolean;
}

/** Runs at once the services that a change of plugins may have broken or fixed. */
export async function rerunAffected(
  services: ReadonlyMap<string, WatchedService>,
  { host, log, isStopped }: Context,
): Promise<void> {
  for (const service of services.values()) service.refreshSecrets();

  const checks = new Set(Array.from(services.values(), (service) => service.snapshot().check));
  const affected = new Set<string>();
  for (const check of checks) {
    const isReplaced = await forceReload(host, check).catch((error) => log(messageOf(error)));
    if (isStopped()) return;
    if (isReplaced || !findPlugin(host, check)) affected.add(check);
  }

  for (const service of services.values()) {
    service.refreshSecrets();
    const { check, state } = service.snapshot();
    if (state.fault || affected.has(check)) void service.run();
  }
}
