import type { Host } from "@partwise/host";
import { messageOf } from "@partwise/internal";
import { findPlugin, insistOnNewBuild } from "./follow-plugins.js";
import type { WatchedService } from "./watched-service.js";

interface Context {
  readonly host: Host;
  log(message: string): void;
  isStopped(): boolean;
}

/** Services that a change of plugins may have broken or mended run at once, and so say how they stand. */
export async function rerunUpset(
  services: ReadonlyMap<string, WatchedService>,
  { host, log, isStopped }: Context,
): Promise<void> {
  for (const service of services.values()) service.learnSecrets();

  const checks = new Set(Array.from(services.values(), (service) => service.show().check));
  const upset = new Set<string>();
  for (const check of checks) {
    const isReplaced = await insistOnNewBuild(host, check).catch((error) => log(messageOf(error)));
    if (isStopped()) return;
    if (isReplaced || !findPlugin(host, check)) upset.add(check);
  }

  for (const service of services.values()) {
    service.learnSecrets();
    const { check, state } = service.show();
    if (state.fault || upset.has(check)) void service.run();
  }
}
