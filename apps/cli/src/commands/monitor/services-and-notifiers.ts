import { checkPoint, type IExtensionPoint, notifierPoint } from "@partwise/contracts";
import type { MonitorOptions } from "@partwise/monitor";
import type { CommandConfig, OpenedHost } from "../../config/open-configured-host.js";
import { UsageError } from "../../usage-error.js";

type Instance = CommandConfig["plugins"][number];

/** Reads the monitor's services and notifiers from the config. `timeout` is the value of `--timeout`. */
export function servicesAndNotifiers(
  { host, config }: OpenedHost,
  timeout: number | undefined,
): Pick<MonitorOptions, "services" | "notifiers"> {
  function instancesOf(point: IExtensionPoint): Instance[] {
    const ids = new Set(host.list(point).map(({ id }) => id));
    return (config?.plugins ?? []).filter(({ id }) => ids.has(id));
  }

  const checks = instancesOf(checkPoint);
  const isCheck = new Set(checks);
  const notifiers = instancesOf(notifierPoint).filter((instance) => !isCheck.has(instance));

  const errors = [
    ...duplicateNameErrors(checks, "services"),
    ...duplicateNameErrors(notifiers, "notifiers"),
    ...(config?.plugins ?? []).filter((instance) => !isCheck.has(instance)).flatMap(scheduleKeyErrors),
  ];
  if (errors.length > 0) throw new UsageError(...errors);

  return {
    services: checks.map((instance) => ({
      name: nameOf(instance),
      check: instance.type,
      parameters: instance.parameters,
      interval: instance.interval,
      retries: instance.retries,
      retryInterval: instance.retryInterval,
      timeout: timeout ?? instance.timeout,
    })),
    notifiers: notifiers.map((instance) => ({
      name: nameOf(instance),
      notifier: instance.type,
      parameters: instance.parameters,
    })),
  };
}

function nameOf({ name, id }: Instance): string {
  return name ?? id;
}

function duplicateNameErrors(instances: readonly Instance[], kind: string): string[] {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const name of instances.map(nameOf)) (seen.has(name) ? repeated : seen).add(name);

  return [...repeated].map(
    (name) =>
      `Two ${kind} in the config are named "${name}". Give each a "name" of its own; without one, it is named after its type.`,
  );
}

function scheduleKeyErrors(instance: Instance): string[] {
  return (["interval", "retries", "retryInterval"] as const)
    .filter((key) => instance[key] !== undefined)
    .map((key) => `${nameOf(instance)}: only a check can have "${key}". Remove it from the config.`);
}
